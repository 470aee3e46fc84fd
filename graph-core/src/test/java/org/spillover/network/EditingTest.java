package org.spillover.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;
import static org.spillover.network.DiffusionRule.IC;
import static org.spillover.network.NetworkOptions.DEFAULT;
import static org.spillover.testing.Refusals.assertRefused;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spillover.io.Feature;
import org.spillover.io.NetworkFormat;
import org.spillover.network.PlainNetwork.Arc;
import org.spillover.network.PlainNetwork.Vertex;
import org.spillover.testing.Networks;
import org.spillover.testing.RoundTrip;

/** Removing, slicing and looking at networks, against plain maps. */
class EditingTest {
  private static void assertSame(MultilayerNetwork network, PlainNetwork plain) {
    assertThat(Networks.labels(network)).containsExactlyInAnyOrderElementsOf(plain.labels());
    assertThat(PlainNetwork.weightsOf(network)).isEqualTo(plain.weightsByLabel());
  }

  @Test
  void anySeriesOfAdditionsAndRemovalsEndsAsPlainMapsDo() {
    for (int seed = 0; seed < 100; seed++) {
      Random random = Networks.random(seed);
      PlainNetwork plain = new PlainNetwork();
      NetworkBuilder builder = plain.fill(random, true, 1, false);
      for (int step = 0; step < 200; step++) {
        Vertex one = plain.anyVertex(random);
        Vertex other = plain.anyVertex(random);
        int action = random.nextInt(100);
        if (action < 50) {
          float weight = random.nextFloat();
          plain.add(new Arc(one, other), weight);
          builder.addEdge(one.layer(), one.node(), other.layer(), other.node(), weight);
        } else if (action < 90) {
          plain.remove(new Arc(one, other));
          builder.removeEdge(one.layer(), one.node(), other.layer(), other.node());
        } else if (action < 94) {
          plain.removeIf(one::equals);
          builder.removeVertex(one.layer(), one.node());
        } else if (action < 96) {
          plain.removeIf(vertex -> vertex.node().equals(one.node()));
          builder.removeNode(one.node());
        } else if (action < 97) {
          plain.removeIf(vertex -> vertex.layer().equals(one.layer()));
          builder.removeLayer(one.layer());
          builder.addLayer(new Layer(one.layer(), IC, plain.directed.get(one.layer())));
        } else {
          builder = builder.build().toBuilder();
        }
      }
      assertSame(builder.build(), plain);
    }
  }

  @Test
  void builderOfANetworkBuildsItAgain() {
    for (int seed = 0; seed < 50; seed++) {
      MultilayerNetwork network =
          RoundTrip.network(seed, Set.of(Feature.values()), RoundTrip.AWKWARD_NAMES);

      MultilayerNetwork again = network.toBuilder().build();

      assertThat(Networks.contents(again)).isEqualTo(Networks.contents(network));
      assertThat(RoundTrip.describe(again, NetworkFormat.PACKED))
          .isEqualTo(RoundTrip.describe(network, NetworkFormat.PACKED));
    }
  }

  @Test
  void subnetworksKeepTheEdgesAmongWhatIsKeptAndAreWeighedAnew() {
    for (int seed = 0; seed < 90; seed++) {
      Random random = Networks.random(seed);
      PlainNetwork plain = new PlainNetwork();
      MultilayerNetwork whole = plain.fill(random, seed % 2 == 0, 0, false).build(DEFAULT);
      if (seed % 2 == 1) {
        plain.couple(1);
      }
      MultilayerNetwork part;
      if (seed % 3 == 0) {
        part = whole.onlyLayers(List.of("c", "b"));
        plain.removeIf(vertex -> vertex.layer().equals("a"));
      } else if (seed % 3 == 1) {
        List<String> nodes = whole.nodes().subList(1, 4);
        part = whole.onlyNodes(nodes);
        plain.removeIf(vertex -> !nodes.contains(vertex.node()));
      } else {
        int[] kept = Networks.distinct(random, 7, whole.vertices().count());
        List<String> labels = Arrays.stream(kept).mapToObj(whole.vertices()::label).toList();
        part = whole.onlyVertices(kept);
        plain.removeIf(vertex -> !labels.contains(vertex.toString()));
      }

      assertSame(part, plain);
      Map<String, Double> chances = PlainNetwork.chancesOf(part);
      for (Arc arc : plain.weights.keySet()) {
        assertThat(chances.get(arc.toString())).isCloseTo(plain.share(arc, false), within(1e-6));
      }
    }
  }

  @Test
  void aggregateAddsStrengthsAndCombinesChances() {
    for (int seed = 0; seed < 40; seed++) {
      int largest = seed % 2 == 0 ? 16 : 1;
      PlainNetwork plain = new PlainNetwork();
      MultilayerNetwork whole =
          plain.fill(Networks.random(seed), true, largest, false).build(DEFAULT);
      Map<String, Double> expected = new TreeMap<>();
      plain.weights.keySet().removeIf(Arc::isCoupling);
      plain.weights.forEach(
          (arc, weight) ->
              expected.merge(
                  "(aggregate,%s) (aggregate,%s)".formatted(arc.from().node(), arc.to().node()),
                  (double) weight,
                  (p, q) -> largest == 1 ? p + q - p * q : p + q));

      MultilayerNetwork merged = whole.aggregate();

      Map<String, Float> weights = PlainNetwork.weightsOf(merged);
      assertThat(merged.nodes()).isEqualTo(whole.nodes());
      assertThat(weights.keySet()).isEqualTo(expected.keySet());
      expected.forEach(
          (ends, weight) -> assertThat((double) weights.get(ends)).isCloseTo(weight, within(1e-6)));
    }
  }

  @Test
  void matrixTensorAndNeighboursShowTheSameEdges() {
    for (int seed = 0; seed < 20; seed++) {
      PlainNetwork plain = new PlainNetwork();
      MultilayerNetwork network = plain.fill(Networks.random(seed), true, 16, false).build(DEFAULT);
      Vertices table = network.vertices();
      Map<String, Float> weights = plain.weightsByLabel();
      List<String> nodes = network.nodes();
      for (int u = 0; u < table.count(); u++) {
        String label = table.label(u);
        int[] all = IntStream.range(0, table.count()).toArray();
        int[] out =
            Arrays.stream(all)
                .filter(v -> weights.containsKey(label + " " + table.label(v)))
                .toArray();
        int[] in =
            Arrays.stream(all)
                .filter(v -> weights.containsKey(table.label(v) + " " + label))
                .toArray();
        assertThat(network.outNeighbours(u)).isEqualTo(out);
        assertThat(network.inNeighbours(u)).isEqualTo(in);
        int layer = table.layerOf(u);
        assertThat(network.neighbours(table.layerName(u), table.nodeName(u)))
            .hasSameElementsAs(
                IntStream.concat(Arrays.stream(in), Arrays.stream(out))
                    .filter(v -> table.layerOf(v) == layer)
                    .mapToObj(table::nodeName)
                    .toList())
            .doesNotHaveDuplicates();
        for (int v : all) {
          double weight = weights.getOrDefault(label + " " + table.label(v), 0f);
          int i = nodes.indexOf(table.nodeName(u));
          int j = nodes.indexOf(table.nodeName(v));
          assertThat(network.hasEdge(u, v)).isEqualTo(weight > 0);
          assertThat(network.supraAdjacency().get(u, v)).isEqualTo(weight);
          assertThat(network.weightTensor().get(i, j, layer, table.layerOf(v))).isEqualTo(weight);
        }
      }
      Map<String, Float> visited = new TreeMap<>();
      List<String> layers = List.copyOf(plain.directed.keySet());
      network
          .weightTensor()
          .forEachEntry(
              (i, j, a, b, weight) ->
                  visited.put(
                      "(%s,%s) (%s,%s)"
                          .formatted(layers.get(a), nodes.get(i), layers.get(b), nodes.get(j)),
                      (float) weight));
      assertThat(visited).isEqualTo(weights);
    }
  }

  @Test
  void attributesFollowTheirOwnersAndGoWithThem() {
    NetworkBuilder builder =
        MultilayerNetwork.builder()
            .addLayer(new Layer("a", IC, false))
            .addEdge("a", "z", "y")
            .addEdge("a", "y", "x")
            .setEdgeAttribute("a", "y", "a", "z", "since", 2019)
            .setEdgeAttribute("a", "y", "a", "x", "since", "ever")
            .setVertexAttribute("a", "z", "active", true)
            .setNodeAttribute("hermit", "age", 0.1f);
    MultilayerNetwork whole = builder.build();

    Attributes part = whole.onlyNodes(List.of("y", "z", "hermit")).attributes();
    Attributes cut = builder.removeEdge("a", "z", "y").addEdge("a", "z", "y").build().attributes();

    assertThat(whole.nodes()).containsExactly("x", "y", "z", "hermit");
    assertThat(whole.attributes().edgeKeys()).containsExactly(entry("since", String.class));
    assertThat(part.edgeKeys()).containsExactly(entry("since", Long.class));
    assertThat(part.ofEdge(0, 1))
        .isEqualTo(part.ofEdge(1, 0))
        .containsExactly(entry("since", 2019L));
    assertThat(part.ofVertex(1)).containsExactly(entry("active", true));
    assertThat(part.ofNode("hermit")).containsExactly(entry("age", 0.1));
    assertThat(cut.ofEdge(1, 2)).isEmpty();
    assertRefused(() -> builder.setNodeAttribute("x", "tags", List.of()), "'tags'");
  }

  @Test
  void unknownNamesAreRefused() {
    MultilayerNetwork network = Networks.rings(1, 3);

    assertRefused(() -> network.onlyLayers(List.of("ring")), "'ring'", "rings");
    assertRefused(() -> network.onlyNodes(List.of("3")), "no node '3'");
    assertRefused(() -> network.onlyVertices(new int[] {3}), "no vertex 3");
    assertRefused(() -> network.neighbours(-1), "no vertex -1");
  }

  @Test
  void removingFromALayerThatIsGoneDoesNothing() {
    NetworkBuilder builder =
        MultilayerNetwork.builder().addLayer("a", DiffusionRule.IC).addEdge("a", "x", "y");

    builder.removeLayer("b").removeVertex("b", "x").removeEdge("b", "x", "y");
    builder.removeEdge("a", "x", "b", "y").removeEdge("b", "x", "a", "y");

    assertThat(builder.build().edgeCount()).isEqualTo(1);
  }
}
