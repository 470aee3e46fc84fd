package org.spillover.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.spillover.measures.SeededNetworks.plain;
import static org.spillover.testing.Refusals.assertRefused;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spillover.Progress;
import org.spillover.network.DiffusionRule;
import org.spillover.network.MultilayerNetwork;
import org.spillover.network.NetworkBuilder;
import org.spillover.testing.Networks;

/** Convergence, undefined values, limits and threads. */
class NetworkMeasuresTest {
  private static NetworkMeasures star(int leaves) {
    int[] ends = IntStream.rangeClosed(1, leaves).flatMap(leaf -> IntStream.of(0, leaf)).toArray();
    return NetworkMeasures.of(plain(false, ends));
  }

  @Test
  void eigenvectorConvergesOnBipartiteAndPeriodicNetworks() {
    Centrality star = star(4).eigenvectorCentrality().value();
    NetworkMeasures periodic = NetworkMeasures.of(plain(true, 0, 1, 0, 2, 1, 3, 2, 3, 3, 0));

    assertThat(star.converged()).isTrue();
    assertThat(star.values())
        .containsExactly(new double[] {1 / 3.0, 1 / 6.0, 1 / 6.0, 1 / 6.0, 1 / 6.0}, within(1e-9));
    assertThat(star.top(3)).containsExactly(0, 1, 2);
    assertThat(periodic.largestEigenvalue().value()).isCloseTo(Math.cbrt(2), within(1e-8));
  }

  @Test
  void eigenvectorSaysWhenItDidNotConverge() {
    // Two loops of almost equal weight part far too slowly.
    NetworkMeasures slow =
        NetworkMeasures.of(
            MultilayerNetwork.builder()
                .addLayer("a", DiffusionRule.IC)
                .addEdge("a", "0", "0", 1)
                .addEdge("a", "1", "1", 0.999999)
                .build());

    assertThat(slow.eigenvectorCentrality().value().converged()).isFalse();
    assertThat(slow.largestEigenvalue().reason()).contains("did not converge");
  }

  @Test
  void undefinedValuesGiveTheirReasons() {
    NetworkMeasures chain = NetworkMeasures.of(plain(true, 0, 1, 1, 2));
    NetworkMeasures pair = NetworkMeasures.of(plain(false, 0, 1));

    assertThat(chain.eigenvectorCentrality().reason()).contains("no cycle");
    assertThat(chain.vonNeumannEntropy().reason()).contains("--undirected");
    assertThat(chain.weightedClustering(0, 1, 0).reason()).contains("factor 0");
    assertThat(pair.globalClustering().reason()).contains("no path of two edges");
    assertThat(pair.overlayClustering().isDefined()).isFalse();
    assertThatThrownBy(() -> pair.globalClustering().value()).hasMessageContaining("no path");
  }

  @Test
  void nothingIsDefinedOnAnEmptyLayer() {
    MultilayerNetwork network =
        plain(false, 0, 1).toBuilder().addLayer("empty", DiffusionRule.IC).build();
    NetworkMeasures empty = NetworkMeasures.ofLayer(network, "empty");

    assertThat(
            List.of(
                empty.meanDegree(),
                empty.degreeVariance(),
                empty.globalClustering(),
                empty.overlayClustering(),
                empty.eigenvectorCentrality(),
                empty.pageRank(0.85),
                empty.betweenness(),
                empty.newmanModularity(Partition.byLayer(network)),
                empty.multilayerGraphsModularity(Partition.byLayer(network)),
                empty.vonNeumannEntropy(),
                LayerOverlap.of(network).edgeOverlap(1, 1)))
        .noneMatch(outcome -> outcome.isDefined() || outcome.reason().isEmpty());
  }

  @Test
  void entropyOfManySmallComponentsIsWithinTheLimit() {
    NetworkMeasures pairs = NetworkMeasures.of(plain(false, IntStream.range(0, 8192).toArray()));

    assertThat(pairs.vonNeumannEntropy().value()).isCloseTo(12, within(1e-9));
  }

  @Test
  void workPastALimitIsRefused() {
    NetworkMeasures hub = star(60_000);
    NetworkBuilder layered = MultilayerNetwork.builder();
    for (int layer = 0; layer <= LayerOverlap.MAX_LAYERS; layer++) {
      layered.addLayer("L" + layer, DiffusionRule.IC).addVertex("L" + layer, "a");
    }

    assertRefused(hub::vonNeumannEntropy, "3,000", "60,001");
    assertRefused(hub::betweenness, "10,000,000,000", "--samples 55555");
    assertRefused(() -> LayerOverlap.of(layered.build()), "501 layers");
    assertThat(hub.sampledBetweenness(10, 1).value().top(1)).containsExactly(0);
    assertThat(hub.globalClustering().value()).isZero();
  }

  @Test
  void tooManyShortestPathsAreUndefined() {
    int[] diamonds =
        IntStream.range(0, 1030)
            .flatMap(i -> IntStream.of(0, 1, 0, 2, 1, 3, 2, 3).map(end -> 3 * i + end))
            .toArray();

    assertThat(NetworkMeasures.of(plain(true, diamonds)).betweenness().reason()).contains("1e308");
  }

  @Test
  void betweennessIsTheSameOnAnyNumberOfThreads() {
    MultilayerNetwork network = Networks.coupled(1, 150, 0.5, 0.2);
    NetworkMeasures one = NetworkMeasures.of(network).runOn(1, Progress.SILENT);
    for (int threads : new int[] {2, 3, 16}) {
      NetworkMeasures many = NetworkMeasures.of(network).runOn(threads, Progress.SILENT);
      assertThat(many.betweenness().value().values()).isEqualTo(one.betweenness().value().values());
      assertThat(many.sampledBetweenness(99, 7).value().values())
          .isEqualTo(one.sampledBetweenness(99, 7).value().values())
          .isNotEqualTo(one.sampledBetweenness(99, 8).value().values());
    }
  }

  @Test
  void sampledBetweennessIsRightOnAverage() {
    NetworkMeasures measures = NetworkMeasures.of(Networks.coupled(2, 15, 0.5, 0.2));
    double[] exact = measures.betweenness().value().values();
    int runs = 2000;
    double[][] estimates = new double[runs][];
    Arrays.setAll(estimates, seed -> measures.sampledBetweenness(5, seed).value().values());
    for (int vertex = 0; vertex < exact.length; vertex++) {
      double error = 0;
      double squares = 0;
      for (double[] estimate : estimates) {
        error += estimate[vertex] - exact[vertex];
        squares += Math.pow(estimate[vertex] - exact[vertex], 2);
      }
      // Five standard errors of the sum, by the central limit theorem.
      assertThat(Math.abs(error)).isLessThanOrEqualTo(5 * Math.sqrt(squares));
    }
  }

  @Test
  void badSettingsAreRefused() {
    NetworkMeasures star = star(3);

    assertRefused(() -> star.weightedClustering(0.5, 0.5, 0.5), "add up to 1");
    assertRefused(() -> star.weightedClustering(2, -1, 0), "from 0 to 1");
    assertRefused(() -> star.pageRank(Double.NaN), "damping is NaN");
    assertRefused(() -> star.sampledBetweenness(0, 1), "samples is 0");
    assertRefused(() -> star.newmanModularity(Partition.byLayer(plain(true, 0, 1))), "has 2");
  }

  @Test
  void aVertexAttributeGoesBeforeItsNodes() {
    NetworkBuilder builder = plain(false, 0, 1).toBuilder().setNodeAttribute("0", "team", "red");
    assertThat(Partition.byAttribute(builder.build(), "team").unlabelledCount()).isEqualTo(1);
    assertThat(Partition.byAttribute(builder.build(), "team").communityCount()).isEqualTo(2);
    assertRefused(() -> Partition.byAttribute(builder.build(), "teem"), "'teem'", "'team'");

    builder.setNodeAttribute("1", "team", "red");
    assertThat(Partition.byAttribute(builder.build(), "team").communityCount()).isEqualTo(1);
    builder.setVertexAttribute("a", "1", "team", 7);
    assertThat(Partition.byAttribute(builder.build(), "team").communityCount()).isEqualTo(2);
  }
}
