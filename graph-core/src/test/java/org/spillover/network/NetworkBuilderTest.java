package org.spillover.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spillover.network.DiffusionRule.IC;
import static org.spillover.network.DiffusionRule.LT;
import static org.spillover.testing.Refusals.assertRefused;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spillover.testing.Networks;

class NetworkBuilderTest {
  private static NetworkBuilder twoLayers() {
    return MultilayerNetwork.builder().addLayer("b", IC).addLayer("a", LT);
  }

  @Test
  void verticesAreNumberedByLayerAndThenByName() {
    NetworkBuilder builder = twoLayers().addVertex("a", "9");
    List.of("bob", "10", "007", "9", "al", "9").forEach(node -> builder.addVertex("b", node));
    MultilayerNetwork network = builder.build();
    Vertices vertices = network.vertices();

    assertThat(Networks.labels(network))
        .containsExactly("(b,9)", "(b,10)", "(b,al)", "(b,007)", "(b,bob)", "(a,9)");
    assertThat(vertices.nodeCount()).isEqualTo(5);
    assertThat(vertices.find("b", "007")).hasValue(3);
    assertThat(vertices.find("a", "9")).hasValue(5);
    for (String absent : List.of("7", "11", "09", "eve")) {
      assertThat(vertices.find("b", absent)).isEmpty();
    }
    assertThat(vertices.find("a", "al")).isEmpty();
    assertThat(vertices.find("c", "9")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"5, 1", "100, 1", "10000, 1", "10000, 99991"})
  void edgesAreThoseOfAPlainMapInWhateverOrderTheyCame(int nodes, int idStep) {
    record Edge(String fromLayer, String from, String toLayer, String to, float weight) {}
    Random random = Networks.random(nodes);
    Supplier<String> layer = () -> random.nextBoolean() ? "x" : "y";
    Supplier<String> node =
        () -> (random.nextInt(9) == 0 ? "n" : "") + random.nextInt(nodes) * idStep;
    List<Edge> edges = new ArrayList<>();
    Map<String, Float> largest = new HashMap<>();
    for (int i = 0; i < 20_000; i++) {
      Edge edge = new Edge(layer.get(), node.get(), layer.get(), node.get(), random.nextFloat());
      edges.add(edge);
      String ends = "(%s,%s) (%s,%s)".formatted(edge.fromLayer, edge.from, edge.toLayer, edge.to);
      largest.merge(ends, edge.weight, Math::max);
    }
    List<List<Object>> builds = new ArrayList<>();
    for (int order = 0; order < 2; order++) {
      Collections.shuffle(edges, random);
      NetworkBuilder builder = MultilayerNetwork.builder().addLayer("x", IC).addLayer("y", IC);
      edges.forEach(e -> builder.addEdge(e.fromLayer, e.from, e.toLayer, e.to, e.weight));
      MultilayerNetwork network = builder.build();

      assertThat(Networks.edges(network).stream().sorted().toList())
          .isEqualTo(
              largest.keySet().stream().map(e -> e + " " + largest.get(e)).sorted().toList());
      builds.add(Networks.contents(network));
    }
    assertThat(builds.get(0)).isEqualTo(builds.get(1));
  }

  @Test
  void fingerprintChangesWithAnyNameRuleEdgeOrWeight() {
    Stream<NetworkBuilder> variants =
        Stream.of(
            twoLayers().addEdge("b", "1", "x", 0.5),
            twoLayers().addEdge("b", "x", "1", 0.5),
            twoLayers().addEdge("b", "2", "x", 0.5),
            twoLayers().addEdge("b", "1", "y", 0.5),
            twoLayers().addEdge("a", "1", "x", 0.5),
            twoLayers().addEdge("b", "1", "a", "x", 0.5),
            twoLayers().addEdge("b", "1", "x", 0.5000001),
            twoLayers().addEdge("b", "1", "x", 0.5).addEdge("b", "1", "1", 0),
            twoLayers().addEdge("b", "1", "x", 0.5).addVertex("a", "1"),
            MultilayerNetwork.builder().addLayer("b", IC).addEdge("b", "1", "x", 0.5),
            MultilayerNetwork.builder().addLayer("b", LT).addEdge("b", "1", "x", 0.5),
            MultilayerNetwork.builder().addLayer("c", IC).addEdge("c", "1", "x", 0.5));

    assertThat(variants.map(builder -> builder.build().fingerprint())).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1})
  void everySetOfEdgesHasItsOwnFingerprint(double weight) {
    Set<String> fingerprints = new HashSet<>();
    for (int edges = 0; edges < 1 << 9; edges++) {
      NetworkBuilder builder =
          twoLayers().addVertex("b", "0").addVertex("b", "1").addVertex("b", "2");
      for (int edge = 0; edge < 9; edge++) {
        if ((edges >> edge & 1) == 1) {
          builder.addEdge("b", "" + edge / 3, "" + edge % 3, weight);
        }
      }
      fingerprints.add(builder.build().fingerprint());
    }
    assertThat(fingerprints).hasSize(1 << 9);
  }

  @Test
  void builtNetworkIsUntouchedByLaterUseOfItsBuilder() {
    NetworkBuilder builder = twoLayers().addEdge("b", "5", "9", 0.5);
    MultilayerNetwork first = builder.build();

    MultilayerNetwork second = builder.addEdge("b", "1", "9", 1).build();

    assertThat(Networks.edges(first)).containsExactly("(b,5) (b,9) 0.5");
    assertThat(Networks.edges(second)).containsExactly("(b,1) (b,9) 1.0", "(b,5) (b,9) 0.5");
  }

  @Test
  void thresholdWeightsMayExceedOneOnlyByRoundingToSixDecimals() {
    NetworkBuilder builder = twoLayers().addEdge("b", "0", "a", "hub", 1);
    for (int source = 0; source < 600; source++) {
      builder.addEdge("a", "" + source, "hub", 0.001667);
    }

    assertThat(builder.build().edgeCount()).isEqualTo(601);
    assertRefused(builder.addEdge("a", "one more", "hub", 0.001)::build, "(a,hub)", "1.0012");
  }

  @Test
  void badLayersAndWeightsAreRefusedWithTheirValue() {
    assertRefused(() -> twoLayers().addLayer("a", IC), "'a'", "twice");
    assertRefused(() -> twoLayers().addVertex("c", "1"), "unknown layer 'c'");
    assertRefused(() -> twoLayers().addEdge("a", "1", "c", "1", 1), "unknown layer 'c'");
    for (double weight : new double[] {-0.5, 1.5, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertRefused(() -> twoLayers().addEdge("b", "1", "2", weight).build(), "weighs " + weight);
    }
  }
}
