package org.spillover.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.spillover.sampling.Batch;
import org.spillover.sampling.SamplingEngine;
import org.spillover.sampling.SetBlock;
import org.spillover.sampling.Tally;
import org.spillover.sampling.WalkRule;

/** All that an engine says of a batch, in an order that does not depend on the engine. */
record Drawn(List<String> sets, List<Long> counters) {
  static Drawn by(SamplingEngine engine, Batch batch, WalkRule rule) {
    List<String> sets = new ArrayList<>();
    Tally tally = engine.draw(batch, rule, block -> describe(block, sets));
    Collections.sort(sets);
    List<Long> counters = new ArrayList<>(List.of(tally.finishedSize()));
    for (int layer = 0; layer < engine.vertices().layerCount(); layer++) {
      counters.add(tally.stopped(layer));
      counters.add(tally.rootedIn(layer));
    }
    IntStream.range(0, rule.rankCount()).forEach(rank -> counters.add(tally.firstHits(rank)));
    if (rule.keep() == WalkRule.Keep.VISITS) {
      IntStream.range(0, engine.vertices().count())
          .forEach(vertex -> counters.add((long) tally.visits(vertex)));
    }
    return new Drawn(sets, counters);
  }

  /** The sets with no root first, as a campaign leaves them. */
  List<String> unrooted() {
    return sets.stream()
        .map(
            set ->
                Arrays.stream(set.split("\\D+"))
                    .filter(member -> !member.isEmpty())
                    .sorted()
                    .toList()
                    .toString())
        .sorted()
        .toList();
  }

  private static void describe(SetBlock block, List<String> sets) {
    Arrays.stream(block.singles()).forEach(root -> sets.add(root + " alone"));
    int[] members = block.members().clone();
    int start = 0;
    for (int end = 0; end < members.length; end++) {
      if (members[end] < 0) {
        members[end] = ~members[end];
        Arrays.sort(members, start + 1, end + 1);
        sets.add(Arrays.toString(Arrays.copyOfRange(members, start, end + 1)));
        start = end + 1;
      }
    }
  }
}
