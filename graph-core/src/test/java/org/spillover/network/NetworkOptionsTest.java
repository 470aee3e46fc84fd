package org.spillover.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spillover.network.DiffusionRule.IC;
import static org.spillover.network.DiffusionRule.LT;
import static org.spillover.network.NetworkOptions.DEFAULT;
import static org.spillover.testing.Refusals.assertRefused;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.spillover.network.PlainNetwork.Arc;
import org.spillover.network.PlainNetwork.Vertex;
import org.spillover.testing.Networks;

class NetworkOptionsTest {
  @Test
  void everyCombinationGivesWhatPlainMapsGive() {
    for (int seed = 0; seed < 400; seed++) {
      Random random = Networks.random(seed);
      boolean between = random.nextBoolean();
      int largest = List.of(0, 1, 16).get(random.nextInt(3));
      boolean undirected = random.nextBoolean();
      boolean dropLoops = random.nextBoolean();
      String coupling = List.of("auto", "given", "none", "all", "0.25").get(random.nextInt(5));
      PlainNetwork plain = new PlainNetwork();
      NetworkBuilder builder = plain.fill(random, between, largest, undirected);
      if (dropLoops) {
        plain.weights.keySet().removeIf(arc -> arc.from().equals(arc.to()));
        Set<Vertex> ends = new HashSet<>();
        plain.weights.keySet().forEach(arc -> ends.addAll(List.of(arc.from(), arc.to())));
        plain.vertices.retainAll(ends);
      }
      boolean all = coupling.equals("all") || (coupling.equals("auto") && !between);
      if (all || coupling.equals("0.25")) {
        plain.couple(all ? 1 : 0.25f);
      } else if (coupling.equals("none")) {
        plain.weights.keySet().removeIf(Arc::isCoupling);
      }

      MultilayerNetwork network =
          builder.build(
              DEFAULT
                  .withUndirected(undirected)
                  .withLoopsDropped(dropLoops)
                  .withCoupling(Coupling.parse(coupling)));

      assertThat(Networks.labels(network)).containsExactlyInAnyOrderElementsOf(plain.labels());
      assertThat(PlainNetwork.weightsOf(network)).isEqualTo(plain.weightsByLabel());
      Map<String, Double> chances = PlainNetwork.chancesOf(network);
      for (Arc arc : plain.weights.keySet()) {
        double expected = largest == 1 ? plain.weights.get(arc) : plain.share(arc, largest > 1);
        if (arc.isCoupling() && coupling.equals("0.25")) {
          expected = 0.25;
        } else if (arc.isCoupling() && all && largest == 1) {
          String node = arc.to().node();
          expected = 1.0 / (plain.vertices.stream().filter(v -> v.node().equals(node)).count() - 1);
        }
        assertThat(chances.get(arc.toString()))
            .as("seed %d", seed)
            .isCloseTo(expected, within(1e-6));
      }
    }
  }

  @Test
  void droppedLoopsLeaveNoTraceInTheFingerprint() {
    NetworkBuilder builder = MultilayerNetwork.builder().addLayer("a", IC).addEdge("a", "1", "x");
    String without = builder.build(DEFAULT).fingerprint();
    builder.addEdge("a", "99", "99", 5).addEdge("a", "eve", "eve").addEdge("a", "x", "x");

    MultilayerNetwork dropped = builder.build(DEFAULT.withLoopsDropped(true));

    assertThat(dropped.fingerprint()).isEqualTo(without);
    assertThat(dropped.nodes()).containsExactly("1", "x");
    assertThat(dropped.weighting()).hasToString("weighted-cascade");
  }

  @Test
  void rulesAreSetForAllLayersOrByNameOrId() {
    NetworkBuilder builder =
        MultilayerNetwork.builder()
            .addLayer("a", IC)
            .addLayer(new Layer("b", IC).withId("2"))
            .addLayer("c", IC);
    NetworkOptions options =
        DEFAULT.withDiffusion("a", IC).withDiffusion(LT).withDiffusion("2", IC);

    assertThat(builder.build(options).vertices().layers().stream().map(Layer::rule))
        .containsExactly(IC, IC, LT);
    assertRefused(() -> builder.build(DEFAULT.withDiffusion("d", LT)), "'d'", "a, b, c");
  }

  @Test
  void trivalencyGivesEachOfItsChancesToAThird() {
    NetworkBuilder builder = MultilayerNetwork.builder().addLayer("a", IC);
    for (int edge = 0; edge < 9000; edge++) {
      builder.addEdge("a", "" + edge / 90, "" + edge % 90, 7);
    }
    Map<Float, Integer> counts = new TreeMap<>();

    builder
        .build(Weighting.TRIVALENCY)
        .forEachEdge((source, target, chance) -> counts.merge((float) chance, 1, Integer::sum));

    assertThat(counts).containsOnlyKeys(0.001f, 0.01f, 0.1f);
    // Five binomial standard deviations.
    assertThat(counts.values()).allSatisfy(count -> assertThat(count).isBetween(2776, 3224));
  }

  @Test
  void badCouplingsAreRefusedWithTheirValue() {
    assertRefused(() -> Coupling.parse("1.5"), "1.5", "0 to 1");
    assertRefused(() -> Coupling.parse("some"), "'some'", "none");
  }

  @Test
  void couplingsPastTheEdgeLimitAreRefusedBeforeTheyAreMade() {
    NetworkBuilder builder = MultilayerNetwork.builder();
    for (int layer = 0; layer < 10_000; layer++) {
      builder.addLayer("" + layer, IC);
      for (int node = 0; node < 22; node++) {
        builder.addVertex("" + layer, "" + node);
      }
    }

    assertRefused(() -> builder.build(DEFAULT), "2,199,780,000 edges", "--coupling none");
  }
}
