package org.spillover.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.spillover.network.DiffusionRule.IC;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.spillover.Progress;
import org.spillover.network.MultilayerNetwork;
import org.spillover.network.NetworkBuilder;
import org.spillover.network.Vertices;
import org.spillover.testing.Networks;

/** The walker, as the threads engine drives it, against a plain walk over the same kernel. */
class WalkerTest {
  private static final Batch BATCH = Batch.of(5, Purpose.SELECTION, 0, 100, 500);
  private static final int ANY_SIZE = Integer.MAX_VALUE;

  static Stream<Arguments> networks() {
    return Stream.of(
        arguments("tiny", Networks.tiny(1), 1),
        arguments("small sets", Networks.coupled(1, 200, 0.5, 0.1), 3),
        arguments("giant sets", Networks.coupled(2, 300, 1, 0.8), 2),
        arguments("many hubs in one set", hubs(), 1));
  }

  /** Fills the walker's buffers: several vertices in a row have a thousand live edges each. */
  private static MultilayerNetwork hubs() {
    NetworkBuilder builder = MultilayerNetwork.builder().addLayer("a", IC).addLayer("b", IC);
    for (int hub = 0; hub < 6; hub++) {
      for (int leaf = 0; leaf < 700; leaf++) {
        builder.addEdge("a", "" + leaf, "hub" + hub, hub == 0 ? 0.25 : 1);
        builder.addEdge("b", "" + leaf, "a", "hub" + hub, 0.9);
        if (leaf % 20 == 0) {
          builder.addEdge("a", "hub" + hub, "" + leaf, 1);
        }
      }
    }
    return builder.build();
  }

  /** Each sample's whole set, root first. */
  private static List<List<Integer>> plainWalks(MultilayerNetwork network) {
    LiveEdges kernel = LiveEdgesTest.kernel(network);
    int[] scratch = new int[kernel.mostLive()];
    List<List<Integer>> sets = new ArrayList<>();
    for (int sample = 0; sample < BATCH.count(); sample++) {
      long key = BATCH.key(sample);
      Set<Integer> set = new LinkedHashSet<>();
      Deque<Integer> open = new ArrayDeque<>();
      open.push(BATCH.root(sample, key, network.vertices().count()));
      while (!open.isEmpty()) {
        int vertex = open.pop();
        if (set.add(vertex)) {
          LiveEdgesTest.live(kernel, key, vertex, scratch).stream()
              .forEach(edge -> open.push(kernel.sources()[edge]));
        }
      }
      sets.add(List.copyOf(set));
    }
    return sets;
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("networks")
  void everyRuleKeepsWhatAPlainWalkWould(String name, MultilayerNetwork network, int threads) {
    List<List<Integer>> sets = plainWalks(network);
    // One engine for all rules, so that marks left by one would spoil the next.
    SamplingEngine engine = new ThreadsEngine(network, threads, Progress.SILENT);
    Random random = Networks.random(7);
    int[] none = {};
    for (int repeat = 0; repeat < 3; repeat++) {
      int[] some = Networks.distinct(random, 5, Math.min(40, network.vertices().count()));
      check(engine, sets, WalkRule.setsMissing(some), new Expected(some, 5, 1, ANY_SIZE));
      check(engine, sets, WalkRule.setsMissing(none), new Expected(none, 0, 1, ANY_SIZE));
      check(engine, sets, WalkRule.hits(some), new Expected(some, 5, 1, ANY_SIZE));
      check(
          engine, sets, WalkRule.firstHits(some, repeat), new Expected(some, repeat, 1, ANY_SIZE));
      check(engine, sets, WalkRule.visits(), new Expected(none, 0, 1, ANY_SIZE));
      for (int largest : new int[] {1, 3, 40, ANY_SIZE}) {
        WalkRule rule = WalkRule.setsWithFewerThan(1 + repeat, some, largest);
        check(engine, sets, rule, new Expected(some, 5, 1 + repeat, largest));
      }
    }
  }

  private record Expected(int[] ranked, int stopping, int meetings, int largest) {
    boolean stops(List<Integer> set) {
      return set.size() > largest
          || Arrays.stream(ranked, 0, stopping).filter(set::contains).count() >= meetings;
    }

    int firstRank(List<Integer> set) {
      return IntStream.range(stopping, ranked.length)
          .filter(rank -> set.contains(ranked[rank]))
          .findFirst()
          .orElse(ranked.length);
    }
  }

  private static void check(
      SamplingEngine engine, List<List<Integer>> sets, WalkRule rule, Expected expected) {
    List<String> kept = new ArrayList<>();
    Tally tally = engine.draw(BATCH, rule, block -> unpack(block, kept));

    Vertices vertices = engine.vertices();
    List<List<Integer>> finished = sets.stream().filter(set -> !expected.stops(set)).toList();
    for (int layer = 0; layer < vertices.layerCount(); layer++) {
      long rooted = rootedIn(layer, vertices, sets);
      assertThat(tally.rootedIn(layer)).isEqualTo(rooted);
      assertThat(tally.stopped(layer)).isEqualTo(rooted - rootedIn(layer, vertices, finished));
    }
    assertThat(tally.finishedSize()).isEqualTo(finished.stream().mapToLong(List::size).sum());
    List<Integer> ranks = finished.stream().map(expected::firstRank).toList();
    for (int rank = expected.stopping(); rank < expected.ranked().length; rank++) {
      assertThat(tally.firstHits(rank)).isEqualTo(Collections.frequency(ranks, rank));
    }
    Collections.sort(kept);
    assertThat(kept)
        .isEqualTo(
            rule.keep() == WalkRule.Keep.SETS
                ? finished.stream().map(WalkerTest::text).sorted().toList()
                : List.of());
    if (rule.keep() == WalkRule.Keep.VISITS) {
      int[] visits = new int[vertices.count()];
      finished.forEach(set -> set.stream().skip(1).forEach(vertex -> visits[vertex]++));
      assertThat(IntStream.range(0, visits.length).map(tally::visits).toArray()).isEqualTo(visits);
    }
  }

  private static long rootedIn(int layer, Vertices vertices, List<List<Integer>> sets) {
    return sets.stream().filter(set -> vertices.layerOf(set.get(0)) == layer).count();
  }

  private static void unpack(SetBlock block, List<String> sets) {
    Arrays.stream(block.singles()).forEach(root -> sets.add(text(List.of(root))));
    List<Integer> set = new ArrayList<>();
    for (int member : block.members()) {
      set.add(member < 0 ? ~member : member);
      if (member < 0) {
        sets.add(text(set));
        set.clear();
      }
    }
  }

  private static String text(List<Integer> set) {
    return set.get(0) + " " + set.stream().sorted().toList();
  }

  @Test
  void engineStillWorksAfterItsSinkHasThrown() {
    MultilayerNetwork network = Networks.coupled(2, 100, 1, 0.8);
    SamplingEngine engine = new ThreadsEngine(network, 2, Progress.SILENT);
    RuntimeException full = new IllegalStateException("full");
    Consumer<SetBlock> sink =
        block -> {
          throw full;
        };

    assertThatThrownBy(() -> engine.draw(BATCH, WalkRule.setsMissing(new int[] {3}), sink))
        .isSameAs(full);

    check(engine, plainWalks(network), WalkRule.visits(), new Expected(new int[0], 0, 1, ANY_SIZE));
  }
}
