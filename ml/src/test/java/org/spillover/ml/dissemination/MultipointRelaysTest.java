package org.spillover.ml.dissemination;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spillover.ml.dissemination.EpisodeTest.around;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.spillover.ml.dissemination.GeometricGraphs.Use;
import org.spillover.ml.dissemination.MultipointRelays.Selector;

class MultipointRelaysTest {
  private static final Topology CHECK_CASE =
      graph(12, "0-1 0-2 0-3 0-4 3-4 2-5 2-6 3-7 7-8 7-9 8-9 4-11 3-10");

  private static Topology graph(int nodes, String edges) {
    return Topology.ofEdges(
        nodes, Arrays.stream(edges.split("[ -]")).mapToInt(Integer::parseInt).toArray());
  }

  /** Geometric ones, and others with loops, repeats and several components. */
  private static List<Topology> randomGraphs() {
    Random random = new Random(11);
    return Stream.concat(
            new GeometricGraphs(50, 2, Use.TEST).pool(10, 1).stream(),
            IntStream.range(0, 60)
                .mapToObj(size -> Topology.ofEdges(20, random.ints(4L * size, 0, 20).toArray())))
        .toList();
  }

  private static Episode played(Topology graph, int source, RelayPolicy policy) {
    Episode episode = new Episode(graph, source, false, 0);
    EpisodeBatch.play(List.of(episode), policy);
    return episode;
  }

  @Test
  void checkCaseHasMelissasRelaysAndMessages() {
    Selector selector = new Selector(CHECK_CASE);

    assertThat(selector.relaysOf(0)).containsExactly(2, 3, 4);
    assertThat(selector.relaysOf(2)).containsExactly(0);
    assertThat(selector.relaysOf(3)).containsExactly(0, 4, 7);
    assertThat(selector.relaysOf(4)).containsExactly(0, 3);
    assertThat(selector.relaysOf(7)).containsExactly(3);
    assertThat(played(CHECK_CASE, 0, new MultipointRelays()).messages()).isEqualTo(5);
    assertThat(played(CHECK_CASE, 0, Gossip.FLOOD).messages()).isEqualTo(12);
  }

  @Test
  void anOnlyLinkCoversAllThatItReaches() {
    assertThat(new Selector(graph(5, "0-1 0-2 1-3 1-4 2-4")).relaysOf(0)).containsExactly(1);
  }

  @Test
  void tiesGoToTheHigherDegreeAndNotToANumber() {
    Topology graph = graph(8, "0-1 0-2 0-3 0-4 1-5 1-6 2-7 3-7 4-7 3-6");

    assertThat(new Selector(graph).relaysOf(0)).containsExactly(1, 3);
  }

  private static Set<Integer> twoHops(Topology graph, int node) {
    Set<Integer> far = around(graph, around(graph, Set.of(node)));
    far.removeAll(around(graph, Set.of(node)));
    far.remove(node);
    return far;
  }

  private static long reach(Topology graph, int node, Set<Integer> among) {
    return around(graph, Set.of(node)).stream().filter(among::contains).count();
  }

  /** Section 8.3.1, step by step. */
  private static Set<Integer> slowRelays(Topology graph, int node) {
    Set<Integer> near = around(graph, Set.of(node));
    Set<Integer> far = twoHops(graph, node);
    Set<Integer> relays = new TreeSet<>();
    for (int other : far) {
      if (reach(graph, other, near) == 1) {
        around(graph, Set.of(other)).stream().filter(near::contains).forEach(relays::add);
      }
    }
    while (true) {
      Set<Integer> open = new TreeSet<>(far);
      open.removeAll(around(graph, relays));
      if (open.isEmpty()) {
        return relays;
      }
      relays.add(
          Collections.max(
              near,
              Comparator.<Integer>comparingLong(other -> reach(graph, other, open))
                  .thenComparingLong(other -> reach(graph, other, far))
                  .thenComparingInt(other -> -other)));
    }
  }

  @Test
  void relaysAreTheRfcsAndCoverAllNodesTwoHopsAway() {
    for (Topology graph : randomGraphs()) {
      Selector selector = new Selector(graph);
      for (int node = 0; node < graph.nodes(); node++) {
        List<Integer> relays = Arrays.stream(selector.relaysOf(node)).boxed().toList();

        assertThat(around(graph, Set.copyOf(relays)).containsAll(twoHops(graph, node))).isTrue();
        assertThat(relays).containsExactlyInAnyOrderElementsOf(slowRelays(graph, node));
      }
    }
  }

  @Test
  void relaysAndFloodingCoverTheSourcesComponentOfAStaticGraph() {
    RelayPolicy mpr = new MultipointRelays();
    for (Topology graph : randomGraphs()) {
      for (int source = 0; source < graph.nodes(); source += 3) {
        int size = EpisodeTest.component(graph, source).size();
        Episode flooded = played(graph, source, Gossip.FLOOD);

        assertThat(played(graph, source, mpr).reached()).isEqualTo(size);
        assertThat(flooded.reached()).isEqualTo(size);
        assertThat(flooded.messages()).isEqualTo(size);
      }
    }
  }

  @Test
  void mobileNodesRelayJustIfTheirFirstCopysSenderSelectedThem() {
    GeometricGraphs graphs = new GeometricGraphs(50, 4, Use.TEST);
    for (int index = 0; index < 20; index++) {
      Recording recording =
          Recording.of(new Episode(graphs.graph(index), 0, true, index), new MultipointRelays());
      Set<Integer> holders = new TreeSet<>(Set.of(0));
      Set<Integer> due = Set.of(0);
      for (int round = 0; round < recording.rounds(); round++) {
        assertThat(Arrays.stream(recording.senders(round)))
            .containsExactlyInAnyOrderElementsOf(due);
        Topology graph = Topology.ofPlaces(recording.places(round));
        Set<Integer> next = new TreeSet<>();
        due.forEach(sender -> next.addAll(slowRelays(graph, sender)));
        next.removeAll(holders);
        holders.addAll(around(graph, due));
        due = next;
      }
      assertThat(due).isEmpty();
    }
  }
}
