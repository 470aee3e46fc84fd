package org.spillover.measures;

import java.util.Random;
import org.spillover.network.Coupling;
import org.spillover.network.DiffusionRule;
import org.spillover.network.Layer;
import org.spillover.network.MultilayerNetwork;
import org.spillover.network.NetworkBuilder;
import org.spillover.network.NetworkOptions;
import org.spillover.testing.Networks;

/** Networks for the measures' oracles. */
final class SeededNetworks {
  private SeededNetworks() {}

  /**
   * One to four layers with weights, loops, absent vertices and edges between layers. By the seed's
   * remainder of 3 they are directed, undirected or mixed.
   */
  static MultilayerNetwork multilayer(long seed) {
    Random random = Networks.random(seed);
    int layers = 1 + random.nextInt(4);
    NetworkBuilder builder = MultilayerNetwork.builder();
    for (int layer = 0; layer < layers; layer++) {
      boolean directed = seed % 3 == 0 || (seed % 3 == 2 && random.nextBoolean());
      builder.addLayer(new Layer("L" + layer, DiffusionRule.IC, directed));
    }
    for (int edge = 0; edge < 16 * layers; edge++) {
      int layer = edge % layers;
      int other = random.nextInt(4) == 0 ? random.nextInt(layers) : layer;
      builder.addEdge(
          "L" + layer,
          "" + random.nextInt(8),
          "L" + other,
          "" + random.nextInt(8),
          random.nextInt(12) / 4.0);
    }
    return builder.build(
        NetworkOptions.DEFAULT.withCoupling(random.nextBoolean() ? Coupling.ALL : Coupling.GIVEN));
  }

  /** The layer {@code a}, with an edge from each number to the next one, two by two. */
  static MultilayerNetwork plain(boolean directed, int... ends) {
    NetworkBuilder builder =
        MultilayerNetwork.builder().addLayer(new Layer("a", DiffusionRule.IC, directed));
    for (int i = 0; i < ends.length; i += 2) {
      builder.addEdge("a", "" + ends[i], "" + ends[i + 1], 1);
    }
    return builder.build();
  }
}
