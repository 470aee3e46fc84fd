package org.spillover.spark;

import java.io.Serializable;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;
import org.spillover.network.MultilayerNetwork;
import org.spillover.sampling.LiveEdges;
import org.spillover.sampling.Walker;

/** The broadcast value: a network, and the tables and walkers that an executor's tasks share. */
final class SharedNetwork implements Serializable {
  private static final long serialVersionUID = 1;

  final MultilayerNetwork network;
  private transient @Nullable LiveEdges kernel;
  private transient @Nullable ArrayDeque<Walker> idle;

  SharedNetwork(MultilayerNetwork network) {
    this.network = network.withoutOrigin();
  }

  synchronized Walker borrow() {
    if (kernel == null) {
      kernel = new LiveEdges(network.vertices(), network.inEdges(), 1);
    }
    Walker walker = idle == null ? null : idle.poll();
    return walker != null ? walker : new Walker(kernel, network.vertices().count());
  }

  synchronized void giveBack(Walker walker) {
    if (idle == null) {
      idle = new ArrayDeque<>();
    }
    idle.add(walker);
  }
}
