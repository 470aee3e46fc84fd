package org.spillover.ml.lgqim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spillover.network.DiffusionRule;
import org.spillover.network.MultilayerNetwork;
import org.spillover.network.NetworkBuilder;
import org.spillover.testing.ExactSpread;
import org.spillover.testing.Networks;

class BeliefsTest {
  private static final int VERTICES = 7;

  /** A tree across an IC and an LT layer, with edges both ways, some of them certain. */
  private static MultilayerNetwork tree(long seed) {
    Random random = Networks.random(seed);
    NetworkBuilder builder =
        MultilayerNetwork.builder()
            .addLayer("ic", DiffusionRule.IC)
            .addLayer("lt", DiffusionRule.LT);
    String[] layers =
        IntStream.range(0, VERTICES)
            .mapToObj(node -> random.nextBoolean() ? "ic" : "lt")
            .toArray(String[]::new);
    for (int node = 1; node < VERTICES; node++) {
      int parent = (node - 1) / 2;
      double most = layers[node].equals("lt") && layers[parent].equals("lt") ? 0.33 : 1;
      builder.addEdge(
          layers[node],
          "" + node,
          layers[parent],
          "" + parent,
          Math.min(most, random.nextDouble(0.2, 1.4) * most));
      builder.addEdge(
          layers[parent],
          "" + parent,
          layers[node],
          "" + node,
          Math.min(most, random.nextDouble(0.2, 1.4) * most));
    }
    return builder.build();
  }

  @Test
  void onATreeSpreadAndEveryGainAreExact() {
    for (int trial = 0; trial < 40; trial++) {
      MultilayerNetwork network = tree(trial);
      ExactSpread exact = new ExactSpread(network);
      Beliefs beliefs = new Beliefs(new Graph(network, 2));
      int seed = trial % VERTICES;
      beliefs.addSeed(seed);
      IntStream.range(0, VERTICES).forEach(hop -> beliefs.extendReach());
      assertThat(
              IntStream.range(0, VERTICES)
                  .mapToDouble(vertex -> 1 - beliefs.inactiveChance(vertex))
                  .sum())
          .isCloseTo(exact.spread(seed), within(0.01));
      for (int vertex = 0; vertex < VERTICES; vertex++) {
        assertThat(beliefs.inactiveChance(vertex) * beliefs.currentReach(vertex))
            .as("tree %d, vertex %d", trial, vertex)
            .isCloseTo(exact.spread(seed, vertex) - exact.spread(seed), within(0.01));
      }
    }
  }
}
