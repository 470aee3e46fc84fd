package org.spillover.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spillover.formats.Samples.assertHolds;
import static org.spillover.testing.Refusals.assertRefused;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.generate.NamedGraphGenerator;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.WeightedPseudograph;
import org.junit.jupiter.api.Test;
import org.spillover.io.Feature;
import org.spillover.network.DiffusionRule;
import org.spillover.network.Edge;
import org.spillover.network.Layer;
import org.spillover.network.MultilayerNetwork;
import org.spillover.network.NetworkBuilder;
import org.spillover.network.NetworkOptions;
import org.spillover.network.Vertices;
import org.spillover.testing.RoundTrip;

class JGraphTGraphsTest {
  private static final Set<Feature> SHAPE =
      EnumSet.range(Feature.LAYERS, Feature.ISOLATED_VERTICES);

  @Test
  void theSupraGraphComesBack() {
    for (int seed = 0; seed < 40; seed++) {
      MultilayerNetwork network = RoundTrip.network(seed, SHAPE, RoundTrip.AWKWARD_NAMES);
      Vertices vertices = network.vertices();
      NetworkBuilder builder = MultilayerNetwork.builder();
      vertices.layers().forEach(builder::addLayer);

      Graph<Integer, DefaultWeightedEdge> graph = JGraphTGraphs.supraGraph(network);
      JGraphTGraphs.addSupraGraph(builder, graph, vertices::layerName, vertices::nodeName);

      network.forEachEdge(
          (source, target, chance) -> assertThat(graph.containsEdge(source, target)).isTrue());
      assertThat(edges(builder.build(NetworkOptions.DEFAULT))).isEqualTo(edges(network));
    }
  }

  @Test
  void eachLayerComesBack() {
    for (int seed = 0; seed < 40; seed++) {
      MultilayerNetwork network = RoundTrip.network(seed, SHAPE, RoundTrip.AWKWARD_NAMES);
      Layer layer = network.vertices().layers().get(0);

      assertHolds(
          network.onlyLayers(List.of(layer.name())),
          JGraphTGraphs.addLayer(
              MultilayerNetwork.builder(),
              layer.name(),
              layer.rule(),
              JGraphTGraphs.layer(network, layer.name())));
    }
  }

  @Test
  void thePetersenGraphBecomesAnUndirectedLayer() {
    Graph<Integer, DefaultEdge> graph = NamedGraphGenerator.petersenGraph();

    MultilayerNetwork network =
        JGraphTGraphs.addLayer(MultilayerNetwork.builder(), "x", DiffusionRule.IC, graph).build();

    assertThat(network.isDirected()).isFalse();
    assertThat(network.nodes()).hasSize(10);
    assertThat(network.ownEdges()).hasSize(15);
  }

  @Test
  void algorithmsSeeWeightsAndDirection() {
    MultilayerNetwork network =
        Samples.layers(true, "x").addEdge("x", "a", "b", 0.1).addEdge("x", "b", "c", 0.5).build();

    var paths = new DijkstraShortestPath<>(JGraphTGraphs.layer(network, "x"));

    assertThat(paths.getPathWeight("a", "c")).isEqualTo(0.6);
    assertThat(paths.getPath("c", "a")).isNull();
  }

  @Test
  void anUndirectedGraphGoesBothWaysInADirectedLayer() {
    Graph<Object, DefaultWeightedEdge> graph = new WeightedPseudograph<>(DefaultWeightedEdge.class);
    Graphs.addEdgeWithVertices(graph, "a", "b", 0.5);

    NetworkBuilder builder =
        JGraphTGraphs.addSupraGraph(Samples.layers(true, "x"), graph, any -> "x", String::valueOf);

    assertHolds(
        builder.build(),
        Samples.layers(true, "x").addEdge("x", "a", "b", 0.5).addEdge("x", "b", "a", 0.5));
  }

  @Test
  void aRefusedGraphLeavesTheBuilderAlone() {
    Graph<Object, DefaultWeightedEdge> graph = new WeightedPseudograph<>(DefaultWeightedEdge.class);
    NetworkBuilder builder = MultilayerNetwork.builder();

    Graphs.addEdgeWithVertices(graph, 1, 2, -1);
    assertRefused(() -> JGraphTGraphs.addLayer(builder, "x", DiffusionRule.IC, graph), "'-1.0'");
    graph.addVertex("1");
    assertRefused(() -> JGraphTGraphs.addLayer(builder, "x", DiffusionRule.IC, graph), "named '1'");
    assertThat(builder.hasLayer("x")).isFalse();
  }

  private static Set<String> edges(MultilayerNetwork network) {
    Vertices vertices = network.vertices();
    Set<String> lines = new TreeSet<>();
    IntStream.range(0, vertices.count()).mapToObj(vertices::label).forEach(lines::add);
    for (Edge edge : network.edges()) {
      lines.add(
          vertices.label(edge.source())
              + vertices.label(edge.target())
              + edge.weight()
              + edge.isDirected());
    }
    return lines;
  }
}
