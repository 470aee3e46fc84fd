package org.spillover.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spillover.network.DiffusionRule.IC;
import static org.spillover.network.DiffusionRule.LT;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.spillover.network.DiffusionRule;
import org.spillover.network.MultilayerNetwork;
import org.spillover.network.Vertices;

class ExactSpreadTest {
  private static ExactSpread diamond(DiffusionRule rule) {
    return new ExactSpread(
        MultilayerNetwork.builder()
            .addLayer("a", rule)
            .addEdge("a", "0", "1", 0.5)
            .addEdge("a", "0", "2", 0.5)
            .addEdge("a", "1", "3", 0.25)
            .addEdge("a", "2", "3", 0.75)
            .build());
  }

  @Test
  void cascadeTriesAreIndependent() {
    assertThat(diamond(IC).spread(0)).isCloseTo(2 + 1 - 0.875 * 0.625, within(1e-12));
    assertThat(diamond(IC).spread(1, 2)).isCloseTo(2 + 1 - 0.75 * 0.25, within(1e-12));
  }

  @Test
  void thresholdWeightsAddUp() {
    assertThat(diamond(LT).spread(0)).isCloseTo(2.5, within(1e-12));
    assertThat(diamond(LT).spread(1, 2)).isCloseTo(3, within(1e-12));
  }

  @Test
  void optimumIsTheBestOfAllSets() {
    assertThat(diamond(LT).optimum(2)).isCloseTo(2 + 0.5 + 0.75 + 0.125, within(1e-12));
  }

  @Test
  void edgesBetweenThresholdLayersAreIndependentTries() {
    ExactSpread exact =
        new ExactSpread(
            MultilayerNetwork.builder()
                .addLayer("a", LT)
                .addLayer("b", LT)
                .addEdge("a", "0", "b", "0", 0.5)
                .addEdge("a", "1", "b", "0", 0.5)
                .build());

    assertThat(exact.spreadIn(0, 0, 1)).isCloseTo(2, within(1e-12));
    assertThat(exact.spreadIn(1, 0, 1)).isCloseTo(0.75, within(1e-12));
  }

  @Test
  void tinyNetworksHoldEveryAwkwardCase() {
    Set<String> seen = new HashSet<>();
    for (int seed = 0; seed < 20; seed++) {
      MultilayerNetwork network = Networks.tiny(seed);
      Vertices vertices = network.vertices();
      BitSet entered = new BitSet();
      network.forEachEdge(
          (source, target, weight) -> {
            int layer = vertices.layerOf(target);
            String rule = vertices.layers().get(layer).rule().name();
            String kind = vertices.layerOf(source) == layer ? rule : "between";
            seen.add(kind + (weight == 0 ? " 0" : weight == 1 ? " 1" : ""));
            seen.add(kind + (source == target ? " loop" : ""));
            entered.set(target);
          });
      if (entered.cardinality() < vertices.count()) {
        seen.add("no in-edge");
      }
    }
    assertThat(seen)
        .contains("IC 0", "IC 1", "IC loop", "LT 0", "LT 1", "LT loop")
        .contains("between 0", "between 1", "no in-edge");
  }
}
