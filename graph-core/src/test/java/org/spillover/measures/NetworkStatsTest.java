package org.spillover.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spillover.network.DiffusionRule.IC;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spillover.network.MultilayerNetwork;
import org.spillover.network.NetworkBuilder;
import org.spillover.network.Vertices;
import org.spillover.testing.Networks;

class NetworkStatsTest {
  @Test
  void figuresAreThoseOfAPlainCount() {
    for (int seed = 0; seed < 100; seed++) {
      Random random = Networks.random(seed);
      NetworkBuilder builder = MultilayerNetwork.builder();
      List.of("0", "empty", "1", "2").forEach(layer -> builder.addLayer(layer, IC));
      builder.addVertex("1", "alone");
      for (int left = random.nextInt(150); left > 0; left--) {
        String layer = "" + random.nextInt(3);
        String other = random.nextInt(5) == 0 ? "" + random.nextInt(3) : layer;
        builder.addEdge(layer, "" + random.nextInt(40), other, "" + random.nextInt(40), 0.5);
      }
      MultilayerNetwork network = builder.build();
      Vertices vertices = network.vertices();

      NetworkStats stats = NetworkStats.of(network);

      assertThat(figures(stats.overall())).isEqualTo(plainFigures(network, vertex -> true));
      long within = 0;
      for (int index = 0; index < vertices.layerCount(); index++) {
        String layer = vertices.layers().get(index).name();
        long[] expected = plainFigures(network, vertex -> vertices.layerName(vertex).equals(layer));
        assertThat(figures(stats.layer(index))).isEqualTo(expected);
        within += expected[1];
      }
      assertThat(stats.interlayerEdges()).isEqualTo(network.edgeCount() - within);
      assertThat(stats.nodes())
          .isEqualTo(
              IntStream.range(0, vertices.count()).mapToObj(vertices::nodeName).distinct().count());
    }
  }

  private static long[] figures(GraphFigures figures) {
    return new long[] {
      figures.vertices(),
      figures.edges(),
      figures.maxInDegree(),
      figures.maxOutDegree(),
      figures.components(),
      figures.largestComponent(),
      figures.loops(),
      Math.round(figures.density().orElse(-1) * 1e9)
    };
  }

  private static long[] plainFigures(MultilayerNetwork network, IntPredicate included) {
    int[] components = IntStream.range(0, network.vertices().count()).toArray();
    List<Integer> sources = new ArrayList<>();
    List<Integer> targets = new ArrayList<>();
    network.forEachEdge(
        (source, target, weight) -> {
          if (included.test(source) && included.test(target)) {
            sources.add(source);
            targets.add(target);
            int from = components[source];
            int to = components[target];
            Arrays.setAll(components, v -> components[v] == from ? to : components[v]);
          }
        });
    List<Integer> labels =
        IntStream.range(0, components.length)
            .filter(included)
            .mapToObj(v -> components[v])
            .toList();
    long loops =
        IntStream.range(0, sources.size())
            .filter(i -> sources.get(i).equals(targets.get(i)))
            .count();
    long pairs = (long) labels.size() * (labels.size() - 1);
    return new long[] {
      labels.size(),
      sources.size(),
      mostRepeats(targets),
      mostRepeats(sources),
      new HashSet<>(labels).size(),
      mostRepeats(labels),
      loops,
      Math.round(1e9 * (pairs == 0 ? -1 : (double) (sources.size() - loops) / pairs))
    };
  }

  private static int mostRepeats(List<Integer> values) {
    return values.stream().mapToInt(value -> Collections.frequency(values, value)).max().orElse(0);
  }
}
