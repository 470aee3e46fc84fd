package org.spillover.ml.dissemination;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spillover.ml.dissemination.GeometricGraphs.Use;
import org.spillover.network.DiffusionRule;
import org.spillover.network.MultilayerNetwork;
import org.spillover.network.Weighting;

class EpisodeTest {
  private static final GeometricGraphs FIFTY = new GeometricGraphs(50, 1, Use.TEST);

  static Set<Integer> around(Topology graph, Set<Integer> nodes) {
    Set<Integer> near = new TreeSet<>();
    nodes.forEach(node -> Arrays.stream(graph.neighboursOf(node)).forEach(near::add));
    return near;
  }

  static Set<Integer> component(Topology graph, int node) {
    Set<Integer> found = new TreeSet<>(Set.of(node));
    for (int hop = 0; hop < graph.nodes(); hop++) {
      found.addAll(around(graph, found));
    }
    return found;
  }

  private static void assertEdgesFollowPlaces(Topology graph) {
    float[] at = graph.places;
    for (int node = 0; node < graph.nodes(); node++) {
      int one = node;
      assertThat(graph.neighboursOf(node))
          .containsExactly(
              IntStream.range(0, graph.nodes())
                  .filter(other -> other != one)
                  .filter(
                      other ->
                          Math.hypot(
                                  at[2 * one] - at[2 * other], at[2 * one + 1] - at[2 * other + 1])
                              <= 0.2)
                  .toArray());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 20, 50})
  void generatedGraphsAreConnectedAndGeometric(int nodes) {
    for (Topology graph : new GeometricGraphs(nodes, 3, Use.TRAINING).pool(10, 2)) {
      assertEdgesFollowPlaces(graph);
      assertThat(component(graph, 0)).hasSize(nodes);
      for (float place : graph.places) {
        assertThat(place).isBetween(0f, 1f);
      }
    }
  }

  @Test
  void noGraphComesTwiceAcrossUsesAndRandomSeeds() {
    List<String> graphs = new ArrayList<>();
    for (Use use : Use.values()) {
      for (long seed = -3; seed < 8; seed++) {
        new GeometricGraphs(50, seed, use)
            .pool(20, 1)
            .forEach(graph -> graphs.add(Arrays.toString(graph.places)));
      }
    }

    assertThat(graphs).hasSize(660).doesNotHaveDuplicates();
  }

  @Test
  void stepsAreUniformUpToTheLimitAndRebuildTheEdges() {
    Topology graph = FIFTY.graph(0);
    List<Double> steps = new ArrayList<>();
    for (int round = 0; round < 100; round++) {
      Topology next = graph.moved(round);
      assertEdgesFollowPlaces(next);
      for (int at = 0; at < 100; at++) {
        steps.add((double) next.places[at] - graph.places[at]);
      }
      graph = next;
    }

    assertThat(steps).allMatch(step -> Math.abs(step) <= 0.060001);
    // By Hoeffding's inequality, a share of 10,000 is off by 0.025 less than once in 100,000.
    for (double share : new double[] {0.1, 0.5, 0.9}) {
      assertThat(steps.stream().filter(step -> step < 0.12 * share - 0.06).count() / 10_000.0)
          .isCloseTo(share, within(0.025));
    }
  }

  @Test
  void movementIgnoresTheSourceAndThePolicy() {
    Recording flood = Recording.of(new Episode(FIFTY.graph(0), 0, true, 7), Gossip.FLOOD);
    Recording mpr = Recording.of(new Episode(FIFTY.graph(0), 9, true, 7), new MultipointRelays());
    Recording other = Recording.of(new Episode(FIFTY.graph(0), 0, true, 8), Gossip.FLOOD);

    for (int round = 0; round < 3; round++) {
      assertThat(mpr.places(round)).isEqualTo(flood.places(round));
    }
    assertThat(flood.places(1)).isNotEqualTo(flood.places(0)).isNotEqualTo(other.places(1));
  }

  @Test
  void layerIsTheUndirectedUnionOfItsOwnEdges() {
    MultilayerNetwork network =
        MultilayerNetwork.builder()
            .addLayer("first", DiffusionRule.IC)
            .addLayer("second", DiffusionRule.IC)
            .addEdge("first", "a", "c")
            .addEdge("second", "a", "b")
            .addEdge("second", "b", "a")
            .addEdge("second", "c", "b")
            .addEdge("second", "c", "c")
            .addEdge("first", "a", "second", "c", 1)
            .build(Weighting.parse("weighted-cascade"));

    Topology graph = Topology.ofLayer(network, 1);

    assertThat(IntStream.range(0, graph.nodes()).mapToObj(graph::neighboursOf))
        .containsExactly(new int[] {1}, new int[] {0, 2}, new int[] {1});
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void randomPlayMatchesTheRulesKeptInPlainSets(boolean mobile) {
    Random random = new Random(5);
    for (int index = 0; index < 15; index++) {
      int source = random.nextInt(50);
      Episode episode = new Episode(FIFTY.graph(index), source, mobile, index);
      Rules rules = new Rules(source);
      rules.play(FIFTY.graph(index), Set.of(), Set.of(source));
      while (!episode.isOver()) {
        rules.assertSameAs(episode);
        Set<Integer> agents = new HashSet<>();
        Set<Integer> senders = new HashSet<>();
        boolean[] actions = new boolean[2 + episode.agentCount()];
        for (int agent = 0; agent < episode.agentCount(); agent++) {
          agents.add(episode.agent(agent));
          actions[2 + agent] = random.nextInt(3) == 0;
          if (actions[2 + agent]) {
            senders.add(episode.agent(agent));
          }
        }
        rules.play(episode.topology(), agents, senders);

        assertThat(episode.step(actions, 2)).isEqualTo(actions.length);
        for (int agent : agents) {
          assertThat(episode.reward(agent))
              .isCloseTo(rules.reward(episode.topology(), agent), within(1e-12));
        }
      }
      rules.assertSameAs(episode);
    }
  }

  private static final class Rules {
    private final Set<Integer> holders = new HashSet<>();
    private final int[] left = new int[50];
    private final int[] sent = new int[50];
    private Set<Integer> fresh = Set.of();
    private Set<Integer> lastSenders = Set.of();

    Rules(int source) {
      holders.add(source);
    }

    void play(Topology graph, Set<Integer> agents, Set<Integer> senders) {
      agents.forEach(node -> left[node]--);
      senders.forEach(node -> sent[node]++);
      fresh = around(graph, senders);
      fresh.removeAll(holders);
      fresh.forEach(node -> left[node] = 4);
      holders.addAll(fresh);
      lastSenders = senders;
    }

    double reward(Topology graph, int node) {
      Set<Integer> near = around(graph, Set.of(node));
      if (near.isEmpty()) {
        return lastSenders.contains(node) ? 0 : 1;
      }
      Set<Integer> two = around(graph, near);
      two.addAll(near);
      two.remove(node);
      double covered = two.stream().filter(holders::contains).count() / (double) two.size();
      if (lastSenders.contains(node)) {
        return covered
            - near.stream().filter(other -> sent[other] > 0).count() / (double) near.size();
      }
      near.removeAll(holders);
      var degrees = near.stream().mapToDouble(graph::degree).summaryStatistics();
      return near.isEmpty() ? covered : covered - degrees.getMax() / degrees.getSum();
    }

    void assertSameAs(Episode episode) {
      assertThat(IntStream.range(0, episode.agentCount()).map(episode::agent).sorted().toArray())
          .isEqualTo(IntStream.range(0, 50).filter(node -> left[node] > 0).toArray());
      assertThat(IntStream.range(0, episode.newlyReachedCount()).map(episode::newlyReached))
          .containsExactlyInAnyOrderElementsOf(fresh);
      assertThat(episode.messages()).isEqualTo(Arrays.stream(sent).sum());
      assertThat(episode.coverage()).isEqualTo(holders.size() / 50.0);
      for (int node = 0; node < 50; node++) {
        assertThat(episode.broadcasts(node)).isEqualTo(sent[node]);
        assertThat(episode.decisionsLeft(node)).isEqualTo(left[node]);
        assertThat(episode.hasMessage(node)).isEqualTo(holders.contains(node));
        assertThat(episode.lastAction(node)).isEqualTo(lastSenders.contains(node));
      }
    }
  }
}
