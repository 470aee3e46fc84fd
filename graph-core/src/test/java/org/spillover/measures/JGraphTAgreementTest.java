package org.spillover.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.clustering.UndirectedModularityMeasurer;
import org.jgrapht.alg.scoring.BetweennessCentrality;
import org.jgrapht.alg.scoring.ClusteringCoefficient;
import org.jgrapht.alg.scoring.EigenvectorCentrality;
import org.jgrapht.graph.AsUnweightedGraph;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spillover.network.DiffusionRule;
import org.spillover.network.Layer;
import org.spillover.network.MultilayerNetwork;
import org.spillover.network.NetworkBuilder;
import org.spillover.network.NetworkOptions;
import org.spillover.testing.Networks;

/** On one layer the measures are the classic ones. */
class JGraphTAgreementTest {
  private static final int SIZE = 90;

  private static double[] each(IntToDoubleFunction score) {
    return IntStream.range(0, SIZE).mapToDouble(score).toArray();
  }

  @ParameterizedTest
  @CsvSource({"1, false, 1", "2, false, 5", "3, true, 1", "4, true, 5"})
  void oneLayerAgrees(long seed, boolean directed, int heaviest) {
    Graph<Integer, DefaultWeightedEdge> graph =
        directed
            ? new SimpleDirectedWeightedGraph<>(DefaultWeightedEdge.class)
            : new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
    NetworkBuilder builder =
        MultilayerNetwork.builder().addLayer(new Layer("a", DiffusionRule.IC, directed));
    for (int node = 0; node < SIZE; node++) {
      graph.addVertex(node);
      builder.addVertex("a", "" + node);
    }
    Random random = Networks.random(seed);
    for (int edge = 0; edge < 4 * SIZE; edge++) {
      int source = (int) (SIZE * Math.pow(random.nextDouble(), 2));
      int target = random.nextInt(SIZE);
      int weight = 1 + random.nextInt(heaviest);
      if (source != target && Graphs.addEdge(graph, source, target, weight) != null) {
        builder.addEdge("a", "" + source, "" + target, weight);
      }
    }
    MultilayerNetwork network = builder.build(NetworkOptions.DEFAULT);
    NetworkMeasures measures = NetworkMeasures.of(network);

    assertThat(measures.degrees().values()).containsExactly(each(graph::degreeOf));
    assertThat(measures.pageRank(0.85).value().values())
        .containsExactly(
            each(new org.jgrapht.alg.scoring.PageRank<>(graph, 0.85, 999, 1e-13)::getVertexScore),
            within(1e-9));
    assertThat(measures.betweenness().value().values())
        .containsExactly(
            each(new BetweennessCentrality<>(new AsUnweightedGraph<>(graph))::getVertexScore),
            within(1e-8));
    double[] unit = each(new EigenvectorCentrality<>(graph, 9999, 1e-13)::getVertexScore);
    assertThat(measures.eigenvectorCentrality().value().values())
        .containsExactly(each(node -> unit[node] / Arrays.stream(unit).sum()), within(1e-8));
    if (!directed) {
      List<Set<Integer>> groups =
          List.copyOf(
              graph.vertexSet().stream()
                  .collect(Collectors.groupingBy(node -> node / 20, Collectors.toSet()))
                  .values());
      Partition partition = Partition.of(network.vertices(), node -> "" + node / 20);
      assertThat(measures.newmanModularity(partition).value())
          .isCloseTo(new UndirectedModularityMeasurer<>(graph).modularity(groups), within(1e-12));
    }
    if (!directed && heaviest == 1) {
      double transitivity = new ClusteringCoefficient<>(graph).getGlobalClusteringCoefficient();
      assertThat(measures.globalClustering().value()).isCloseTo(transitivity, within(1e-12));
      assertThat(measures.overlayClustering().value()).isCloseTo(transitivity, within(1e-12));
    }
  }
}
