package org.spillover.generators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spillover.generators.Uniformity.assertUniform;
import static org.spillover.generators.Uniformity.matrix;
import static org.spillover.testing.Refusals.assertRefused;

import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spillover.network.Coupling;
import org.spillover.network.Edge;
import org.spillover.network.MultilayerNetwork;
import org.spillover.network.NetworkOptions;
import org.spillover.network.Vertices;

class ErdosRenyiTest {
  private static GeneratorSettings settings(boolean undirected, long seed) {
    return GeneratorSettings.DEFAULT
        .withOptions(NetworkOptions.DEFAULT.withUndirected(undirected).withCoupling(Coupling.GIVEN))
        .withRandomSeed(seed);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void countsAreExactFromEmptyToComplete(boolean undirected) {
    for (int seed = 0; seed < 44; seed++) {
      Vertices vertices = RandomLayers.draw(10, 4, 0.7, seed);
      int strangers = 0;
      for (int one = 0; one < 28; one++) {
        for (int other = 0; other < 28; other++) {
          boolean copies = vertices.nodeName(one).equals(vertices.nodeName(other));
          strangers += one / 7 != other / 7 && !copies ? 1 : 0;
        }
      }
      int within = (undirected ? 21 : 42) * (seed % 11) / 10;
      int between = strangers / (undirected ? 2 : 1) * (seed % 11) / 10;
      MultilayerNetwork network =
          new ErdosRenyi(vertices)
              .withEdgesWithin(within)
              .withEdgesBetween(between)
              .generate(settings(undirected, seed));
      int[] counts = new int[5];
      for (Edge edge : network.edges()) {
        assertThat(vertices.nodeName(edge.source())).isNotEqualTo(vertices.nodeName(edge.target()));
        counts[edge.source() / 7 == edge.target() / 7 ? edge.source() / 7 : 4]++;
      }
      assertThat(counts).containsExactly(within, within, within, within, between);
      assertThat(network.vertices().count()).isEqualTo(28);
    }
  }

  @Test
  void everyGraphIsAsLikelyAsAnother() {
    Set<Long> all = new HashSet<>();
    Set<Long> ofTwoEdges = new HashSet<>();
    long places = 0b011_00000101_00000110;
    for (long graph = 0; graph <= places; graph++) {
      if ((graph & ~places) == 0) {
        all.add(graph);
        if (Long.bitCount(graph) == 2) {
          ofTwoEdges.add(graph);
        }
      }
    }
    ErdosRenyi model = new ErdosRenyi(RandomLayers.full(3, 1));
    assertUniform(all, seed -> matrix(model.withChanceWithin(0.5).generate(settings(false, seed))));
    assertUniform(
        ofTwoEdges, seed -> matrix(model.withEdgesWithin(2).generate(settings(false, seed))));
  }

  @Test
  void aSparseSubsetIsUniformToo() {
    Set<Long> pairs = new HashSet<>();
    for (int one = 0; one < 20; one++) {
      for (int other = 0; other < one; other++) {
        pairs.add(1L << one | 1L << other);
      }
    }
    assertUniform(
        pairs,
        seed -> {
          long[] bits = {0};
          DrawStream draws = new DrawStream(seed, DrawStream.Use.EDGES);
          Subsets.byCount(20, 2, draws, number -> bits[0] |= 1L << number);
          return bits[0];
        });
  }

  @Test
  void aSmallChanceAmongBillionsOfPairsGivesItsShare() {
    MultilayerNetwork network =
        new ErdosRenyi(RandomLayers.full(100_000, 2))
            .withChanceWithin(0)
            .withChanceBetween(5e-7)
            .generate(settings(false, 1).withRandomWeights(0.2, 0.4));
    // Five standard deviations of the binomial.
    assertThat(network.edgeCount()).isCloseTo(10_000, within(500L));
    assertThat(network.edges()).allMatch(edge -> edge.chance() >= 0.2 && edge.chance() <= 0.4f);
  }

  @Test
  void whatCannotBeMadeIsRefused() {
    ErdosRenyi small = new ErdosRenyi(RandomLayers.full(3, 2));
    GeneratorSettings settings = GeneratorSettings.DEFAULT;
    assertRefused(() -> small.withEdgesWithin(7).generate(settings), "layer '1'", "at most 6");
    assertRefused(() -> small.withEdgesBetween(13).generate(settings), "at most 12");
    assertRefused(() -> small.withChanceWithin(Double.NaN), "from 0 to 1");
    assertRefused(() -> RandomLayers.full(100_000_000, 2), "limit of 100,000,000");
    assertRefused(
        () -> new ErdosRenyi(RandomLayers.full(100_000, 1)).withChanceWithin(1).generate(settings),
        "limit of 250,000,000");
  }
}
