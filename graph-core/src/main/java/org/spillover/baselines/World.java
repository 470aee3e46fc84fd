package org.spillover.baselines;

import java.util.BitSet;
import org.spillover.IntList;
import org.spillover.sampling.LiveEdges;

/**
 * One outcome of every coin and threshold, as its live edges by source, and what the seeds reach in
 * it.
 */
final class World {
  /** One thread's marks. */
  static final class Scratch {
    private final boolean[] seen;
    private final int[] queue;
    private final int[] live;

    Scratch(int count, LiveEdges kernel) {
      seen = new boolean[count];
      queue = new int[count];
      live = new int[kernel.mostLive()];
    }
  }

  private final LiveEdges kernel;
  private final long key;
  private final int[] starts;
  private final int[] targets;
  private final BitSet active = new BitSet();

  World(LiveEdges kernel, long key, Scratch scratch) {
    this.kernel = kernel;
    this.key = key;
    int count = scratch.seen.length;
    starts = new int[count + 1];
    IntList pairs = new IntList();
    for (int target = 0; target < count; target++) {
      for (int i = kernel.append(key, target, scratch.live, 0) - 1; i >= 0; i--) {
        int source = kernel.sources()[scratch.live[i]];
        starts[source]++;
        pairs.add(source);
        pairs.add(target);
      }
    }
    for (int vertex = 0; vertex < count; vertex++) {
      starts[vertex + 1] += starts[vertex];
    }
    targets = new int[pairs.size() / 2];
    for (int at = 0; at < pairs.size(); at += 2) {
      targets[--starts[pairs.get(at)]] = pairs.get(at + 1);
    }
  }

  int gain(int vertex, Scratch scratch) {
    return reach(vertex, active, scratch);
  }

  void activate(int seed, Scratch scratch) {
    addReach(seed, active, scratch);
  }

  /**
   * Adds the gain of every {@code stride}-th vertex to its sum. A giant cascade is walked once,
   * from a hub: a vertex that reaches the hub gains that and whatever it reaches besides (Ohsaka
   * and others, 2014).
   */
  void addGains(int stride, long[] sums, Scratch scratch) {
    int hub = active.nextClearBit(0);
    if (hub >= sums.length) {
      return;
    }
    for (int vertex = hub; vertex < sums.length; vertex = active.nextClearBit(vertex + 1)) {
      hub = starts[vertex + 1] - starts[vertex] > starts[hub + 1] - starts[hub] ? vertex : hub;
    }
    BitSet withHub = (BitSet) active.clone();
    int hubGain = addReach(hub, withHub, scratch);
    BitSet reachesHub = ancestors(hub, scratch);
    for (int vertex = 0; vertex < sums.length; vertex += stride) {
      sums[vertex] +=
          reachesHub.get(vertex)
              ? hubGain + reach(vertex, withHub, scratch)
              : reach(vertex, active, scratch);
    }
  }

  private BitSet ancestors(int hub, Scratch scratch) {
    BitSet found = new BitSet();
    found.set(hub);
    scratch.queue[0] = hub;
    for (int next = 0, size = 1; next < size; next++) {
      for (int i = kernel.append(key, scratch.queue[next], scratch.live, 0) - 1; i >= 0; i--) {
        int source = kernel.sources()[scratch.live[i]];
        if (!found.get(source)) {
          found.set(source);
          scratch.queue[size++] = source;
        }
      }
    }
    return found;
  }

  private int addReach(int vertex, BitSet known, Scratch scratch) {
    int size = reach(vertex, known, scratch);
    for (int i = 0; i < size; i++) {
      known.set(scratch.queue[i]);
    }
    return size;
  }

  /** Leaves the vertices that it counted in the queue. */
  private int reach(int vertex, BitSet known, Scratch scratch) {
    if (known.get(vertex)) {
      return 0;
    }
    int[] queue = scratch.queue;
    queue[0] = vertex;
    scratch.seen[vertex] = true;
    int size = 1;
    for (int next = 0; next < size; next++) {
      for (int edge = starts[queue[next]]; edge < starts[queue[next] + 1]; edge++) {
        int target = targets[edge];
        if (!scratch.seen[target] && !known.get(target)) {
          scratch.seen[target] = true;
          queue[size++] = target;
        }
      }
    }
    for (int i = 0; i < size; i++) {
      scratch.seen[queue[i]] = false;
    }
    return size;
  }
}
