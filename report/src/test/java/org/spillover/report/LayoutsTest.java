package org.spillover.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spillover.network.DiffusionRule.IC;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spillover.network.MultilayerNetwork;
import org.spillover.network.NetworkBuilder;
import org.spillover.report.DrawingSettings.Layout;
import org.spillover.report.DrawingSettings.Mirror;
import org.spillover.testing.Networks;

class LayoutsTest {
  private static Points place(MultilayerNetwork network, DrawingSettings settings) {
    Diagram diagram = new Diagram(network, Diagram.upTo(network.vertices().count()), settings);
    return Layouts.place(diagram, new Marks(diagram, settings, null, new Legend()), settings);
  }

  private static DrawingSettings by(Layout layout) {
    return DrawingSettings.DEFAULT.withLayout(layout);
  }

  /** Two cliques of six, 0 to 5 and 6 to 11, with one edge between them. */
  private static MultilayerNetwork barbell() {
    NetworkBuilder builder = MultilayerNetwork.builder().addLayer("a", IC);
    for (int one = 0; one < 12; one++) {
      for (int other = one / 6 * 6; other < one; other++) {
        builder.addEdge("a", "" + one, "" + other, 0.5);
      }
    }
    return builder.addEdge("a", "5", "6", 0.5).build();
  }

  @Test
  void aCircleRunsClockwiseFromTheTop() {
    Points points = place(Networks.rings(1, 12), by(Layout.CIRC));
    for (int node = 0; node < 12; node++) {
      assertThat(points.x[node]).isCloseTo(Math.sin(Math.PI * node / 6), within(1e-9));
      assertThat(points.y[node]).isCloseTo(-Math.cos(Math.PI * node / 6), within(1e-9));
    }
  }

  @Test
  void forcesAndClustersKeepCliquesTogether() {
    for (int seed = 0; seed < 10; seed++) {
      Points points = place(barbell(), by(Layout.FORCE).withRandomSeed(seed));
      for (int node = 1; node < 5; node++) {
        assertThat(points.distance(0, node)).isLessThan(points.distance(0, node + 6));
      }
    }
    assertThat(Clusters.of(new Diagram(barbell(), Diagram.upTo(12), by(Layout.FORCE)).neighbours))
        .containsExactly(0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1);
  }

  @Test
  void stressGivesAPathItsOwnDistances() {
    NetworkBuilder path = MultilayerNetwork.builder().addLayer("a", IC);
    IntStream.range(0, 9).forEach(node -> path.addEdge("a", "" + node, "" + (node + 1), 1));
    Points points = place(path.build(), by(Layout.STRESS));
    for (int node = 0; node < 10; node++) {
      assertThat(points.distance(0, node)).isCloseTo(node, within(0.05));
    }
  }

  @Test
  void componentsKeepApart() {
    Points points = place(Networks.rings(7, 5), by(Layout.FORCE));
    for (int one = 0; one < 35; one++) {
      for (int other = 0; other < one / 5 * 5; other++) {
        assertThat(points.distance(one, other)).isGreaterThan(0.99);
      }
    }
  }

  @Test
  void randomPlacesFillTheSquareEvenly() {
    Points points = place(Networks.rings(1, 400), by(Layout.RAND));
    int[] quarters = new int[4];
    for (int node = 0; node < 400; node++) {
      quarters[(int) (2 * points.x[node]) + 2 * (int) (2 * points.y[node])]++;
    }
    assertThat(Arrays.stream(quarters)).allMatch(count -> Math.abs(count - 100) < 40);
  }

  @Test
  void ringsFollowLevelsFromLayersOrAnAttribute() {
    NetworkBuilder builder = MultilayerNetwork.builder().addLayer("teams", IC).addLayer("jobs", IC);
    for (int node = 0; node < 6; node++) {
      builder.addEdge("teams", "" + node % 2, "jobs", "" + (node + 2), 1);
    }
    IntStream.range(0, 8).forEach(node -> builder.setNodeAttribute("" + node, "odd", node % 2));
    Points byLayer = place(builder.build(), by(Layout.CONC));
    Points byAttribute = place(builder.build(), by(Layout.CONC).withLevelBy("odd"));
    for (int node = 0; node < 8; node++) {
      assertThat(Math.hypot(byLayer.x[node], byLayer.y[node]))
          .isCloseTo(node < 2 ? 1 : 2, within(1e-9));
      assertThat(Math.hypot(byAttribute.x[node], byAttribute.y[node]))
          .isCloseTo(1 + node % 2, within(1e-9));
    }
  }

  @Test
  void everyEdgeOfABipartiteNetworkJoinsTheColumns() {
    MultilayerNetwork network = Networks.rings(3, 6);
    Points points = place(network, by(Layout.BIP));
    network.forEachEdge(
        (source, target, chance) -> assertThat(points.x[source] + points.x[target]).isEqualTo(1));
  }

  @Test
  void coordinatesAreTurnedAndThenMirrored() {
    DrawingSettings given =
        by(Layout.CIRC).withCoordinates(Map.of("0", new double[] {1, 2}, "1", new double[2]));
    // On the page y runs downwards; a quarter turn takes (1, 2) to (2, -1).
    Map.of(
            Mirror.NONE, new double[] {2, 1},
            Mirror.X, new double[] {-2, 1},
            Mirror.Y, new double[] {2, -1},
            Mirror.RISING, new double[] {-1, -2},
            Mirror.FALLING, new double[] {1, 2})
        .forEach(
            (mirror, expected) -> {
              Points points =
                  place(Networks.rings(1, 2), given.withRotation(90).withMirror(mirror));
              assertThat(new double[] {points.x[0], points.y[0]})
                  .containsExactly(expected, within(1e-9));
            });
  }
}
