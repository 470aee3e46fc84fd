package org.spillover.spark.graphx;

import java.io.Serializable;
import org.spillover.network.InEdges;
import org.spillover.network.Vertices;
import org.spillover.sampling.LiveEdges;

/** The edges into a range of vertices and their sampling tables: one GraphX vertex. */
final class Shard implements Serializable {
  private static final long serialVersionUID = 1;

  final InEdges edges;
  final LiveEdges kernel;

  Shard(Vertices vertices, InEdges edges) {
    this.edges = edges;
    kernel = new LiveEdges(vertices, edges, 1);
  }
}
