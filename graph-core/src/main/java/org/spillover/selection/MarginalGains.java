package org.spillover.selection;

import java.util.Arrays;
import java.util.BitSet;

/** Every vertex's exact gain on a pool, kept up as seeds are added. Doubles the pool's memory. */
final class MarginalGains {
  private final SetPool pool;
  private final int[] gains;
  // For each stored set, its block in the high half and its offset in the low.
  private final long[] places;
  private final int[] starts;
  private final int[] setsOf;
  private final BitSet coveredSets = new BitSet();
  private long covered;

  MarginalGains(SetPool pool) {
    this.pool = pool;
    gains = new int[pool.singles.length];
    places = new long[pool.storedSets()];
    starts = new int[gains.length + 1];
    if (pool.storedMembers() > Integer.MAX_VALUE - 8) {
      throw new OutOfMemoryError("more than 2^31 members of RR sets to index");
    }
    setsOf = new int[(int) pool.storedMembers()];
    for (int vertex = 0; vertex < gains.length; vertex++) {
      starts[vertex + 1] = starts[vertex] + pool.memberships[vertex];
    }
    int[] next = starts.clone();
    int set = 0;
    for (int block = 0; block < pool.blocks.size(); block++) {
      int[] members = pool.blocks.get(block);
      for (int at = 0; at < members.length; at++) {
        if (at == 0 || members[at - 1] < 0) {
          places[set++] = (long) block << 32 | at;
        }
        setsOf[next[members[at] ^ (members[at] >> 31)]++] = set - 1;
      }
    }
    clear();
  }

  void clear() {
    Arrays.setAll(gains, vertex -> pool.singles[vertex] + pool.memberships[vertex]);
    coveredSets.clear();
    covered = pool.stopped;
  }

  int gain(int vertex) {
    return gains[vertex];
  }

  long covered() {
    return covered;
  }

  void add(int seed) {
    covered += gains[seed];
    for (int i = starts[seed]; i < starts[seed + 1]; i++) {
      if (!coveredSets.get(setsOf[i])) {
        coveredSets.set(setsOf[i]);
        int[] members = pool.blocks.get((int) (places[setsOf[i]] >>> 32));
        int at = (int) places[setsOf[i]];
        for (; members[at] >= 0; at++) {
          gains[members[at]]--;
        }
        gains[~members[at]]--;
      }
    }
    gains[seed] = 0;
  }
}
