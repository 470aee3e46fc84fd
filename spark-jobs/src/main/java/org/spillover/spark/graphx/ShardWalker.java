package org.spillover.spark.graphx;

import java.util.Arrays;
import org.spillover.IntList;
import org.spillover.sampling.WalkRule;

/** One superstep on one shard: every walk that arrived goes as far as the shard's edges take it. */
final class ShardWalker {
  private final Shard shard;
  private final Orders orders;
  private final WalkRule rule;
  private final int first;
  private final boolean[] marked;
  private final long[] watched;
  private final int[] live;
  private final IntList set = new IntList();
  private final IntList leaving = new IntList();
  private final IntList seen = new IntList();
  private final IntList reports = new IntList();
  private final IntList members = new IntList();
  private final IntList[] outboxes;
  private long sent;
  private int meetings;
  private int firstRank;

  private ShardWalker(Shard shard, Orders orders) {
    this.shard = shard;
    this.orders = orders;
    rule = orders.rule;
    first = shard.edges.firstVertex();
    marked = new boolean[shard.edges.endVertex() - first];
    live = new int[shard.kernel.mostLive()];
    outboxes = new IntList[orders.bounds.length - 1];
    Arrays.setAll(outboxes, other -> new IntList());
    // A filter on the low bits of a vertex, which spares most of them a search.
    watched = new long[1 << 12];
    for (int i = 0; i < rule.watchedCount(); i++) {
      watched[(rule.watched(i) >>> 6) % watched.length] |= 1L << rule.watched(i);
    }
  }

  /** The first superstep, in which walks arrive at their roots. */
  static Step start(Shard shard, Orders orders) {
    IntList roots = new IntList();
    for (int walk = orders.live.nextSetBit(0); walk >= 0; walk = orders.live.nextSetBit(walk + 1)) {
      for (int root : orders.roots(walk)) {
        if (root >= shard.edges.firstVertex() && root < shard.edges.endVertex()) {
          roots.add(walk);
          roots.add(root);
        }
      }
    }
    return advance(shard, orders, new int[0], new int[][] {roots.toArray()});
  }

  static Step advance(Shard shard, Orders orders, int[] seenBefore, int[][] inbox) {
    return new ShardWalker(shard, orders).run(seenBefore, sortLive(inbox, orders));
  }

  private static long[] sortLive(int[][] inbox, Orders orders) {
    long[] arrivals = new long[Arrays.stream(inbox).mapToInt(pairs -> pairs.length / 2).sum()];
    int count = 0;
    for (int[] pairs : inbox) {
      for (int at = 0; at < pairs.length; at += 2) {
        if (orders.live.get(pairs[at])) {
          arrivals[count++] = (long) pairs[at] << 32 | pairs[at + 1];
        }
      }
    }
    Arrays.sort(arrivals, 0, count);
    return Arrays.copyOf(arrivals, count);
  }

  private Step run(int[] before, long[] arrivals) {
    int firstWalk = orders.live.nextSetBit(0);
    int at = 0;
    int arrival = 0;
    while (at < before.length || arrival < arrivals.length) {
      int walk =
          Math.min(
              at < before.length ? before[at] : Integer.MAX_VALUE,
              arrival < arrivals.length ? (int) (arrivals[arrival] >>> 32) : Integer.MAX_VALUE);
      int length = at < before.length && before[at] == walk ? 2 + before[at + 1] : 0;
      int end = arrival;
      while (end < arrivals.length && arrivals[end] >>> 32 == walk) {
        end++;
      }
      if (orders.wanted.get(walk)) {
        members.addAll(before, at, length);
      } else if (end == arrival) {
        seen.addAll(before, at, orders.live.get(walk) ? length : 0);
      } else if (walk != firstWalk && seen.size() + sent + reports.size() > orders.mostEntries) {
        report(walk, Step.POSTPONED, 0);
      } else {
        set.clear();
        if (length > 0) {
          set.addAll(before, at + 2, length - 2);
        }
        walk(walk, arrivals, arrival, end);
      }
      at += length;
      arrival = end;
    }
    int[][] mail = Arrays.stream(outboxes).map(IntList::toArray).toArray(int[][]::new);
    return new Step(seen.toArray(), mail, reports.toArray(), members.toArray());
  }

  private void walk(int walk, long[] arrivals, int from, int to) {
    int known = set.size();
    mark(true);
    leaving.clear();
    meetings = 0;
    firstRank = rule.rankCount();
    for (int arrival = from; arrival < to; arrival++) {
      reach((int) arrivals[arrival], true);
    }
    long key = orders.key(walk);
    // Under a deadline a superstep is one hop, so that every vertex is met at its true distance.
    for (int next = known;
        next < set.size() && !hasStopped() && orders.step < rule.maxHops();
        next++) {
      int found = shard.kernel.append(key, set.get(next), live, 0);
      for (int i = 0; i < found; i++) {
        reach(shard.kernel.sources()[live[i]], !rule.hasDeadline());
      }
    }
    mark(false);
    if (hasStopped()) {
      report(walk, Step.STOPPED, 0);
      return;
    }
    report(walk, leaving.size() > 0 ? Step.SENT : Step.QUIET, set.size() - known);
    seen.add(walk);
    seen.add(set.size());
    for (int i = 0; i < set.size(); i++) {
      seen.add(set.get(i));
    }
    for (int i = 0; i < leaving.size(); i++) {
      IntList outbox = outboxes[orders.shardOf(leaving.get(i))];
      outbox.add(walk);
      outbox.add(leaving.get(i));
    }
    sent += 2L * leaving.size();
  }

  private void mark(boolean value) {
    for (int i = 0; i < set.size(); i++) {
      marked[set.get(i) - first] = value;
    }
  }

  private boolean hasStopped() {
    return meetings >= rule.meetingsToStop() || set.size() > rule.largestSize();
  }

  private void reach(int vertex, boolean mayEnter) {
    boolean ours = mayEnter && vertex >= first && vertex - first < marked.length;
    if (!ours) {
      leaving.add(vertex);
    } else if (marked[vertex - first]) {
      return;
    } else {
      marked[vertex - first] = true;
      set.add(vertex);
    }
    // Only a vertex's own shard knows whether it is new, which matters if one meeting is not
    // enough.
    if ((watched[(vertex >>> 6) % watched.length] & 1L << vertex) != 0
        && (ours || rule.meetingsToStop() == 1)) {
      int rank = rule.rankOf(vertex);
      if (rule.stopsAtRank(rank)) {
        meetings++;
      } else {
        firstRank = Math.min(firstRank, rank);
      }
    }
  }

  private void report(int walk, int news, int newMembers) {
    reports.add(walk);
    reports.add(news);
    reports.add(newMembers);
    reports.add(meetings);
    reports.add(firstRank);
  }
}
