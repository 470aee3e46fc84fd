package org.spillover.sampling;

import java.util.Arrays;
import org.spillover.Draws;

/**
 * Gives what {@link LiveEdges#append} gives, for many vertices of many walks at once. Every outcome
 * is a coin flip that a processor cannot predict, so the loops here take no branch on one: they
 * store each candidate, and count it only if it wins. Cache misses then overlap too.
 */
final class Expander {
  static final int MOST_VERTICES = 256;

  /** An entry is a vertex, a group or an edge above these bits, and its walk's lane in them. */
  static final int LANE_BITS = 5;

  static final int LANE_MASK = (1 << LANE_BITS) - 1;

  private static final int GROUP_SHIFT = LANE_BITS + LiveEdges.CHANCE_BITS;
  private static final long PRODUCT_MASK = (1L << LiveEdges.CHANCE_BITS) - 1;

  private final LiveEdges kernel;
  private final int[] table;
  private final int[] otherEdges;
  private final long[] groups = new long[2 * MOST_VERTICES];
  private final long[] others = new long[2 * MOST_VERTICES];
  // The groups that are still throwing darts: the last draw; and the group, product and lane.
  private final long[] draws = new long[2 * MOST_VERTICES];
  private final long[] throwers = new long[2 * MOST_VERTICES];
  private long[] live = new long[8 * MOST_VERTICES];

  /** For a kernel over a whole network. */
  Expander(LiveEdges kernel) {
    this.kernel = kernel;
    table = kernel.table;
    otherEdges = new int[kernel.mostLive()];
  }

  /** The live edges that the last call found, as entries. */
  long[] live() {
    return live;
  }

  /** Finds the live edges into those entries whose lanes are walking, and returns their number. */
  int expand(long[] entries, int from, int to, int walking, long[] laneKeys) {
    long counts = drawFirst(listGroups(entries, from, to, walking), laneKeys);
    int found = (int) counts & 0xFFFF;
    int throwing = (int) counts >>> 16;
    for (int dart = 1; throwing > 0 && dart < LiveEdges.MOST_DARTS; dart++) {
      makeRoom(found + throwing);
      throwing = throwAgain(throwing, found);
      found += throwing;
    }
    for (int i = 0; i < (int) (counts >>> 32); i++) {
      found = drawOther(others[i], laneKeys, found);
    }
    return found;
  }

  /** Leaves out the groups whose plan is 0, which have no edge that could be live. */
  private int listGroups(long[] entries, int from, int to, int walking) {
    int count = 0;
    for (int i = from; i < to; i++) {
      long entry = entries[i];
      int at = 4 * (int) (entry >>> LANE_BITS);
      int mask = -((walking >>> (int) entry) & 1);
      int within = table[at + 1] & mask;
      int between = table[at + 3] & mask;
      long group = 2 * entry - (entry & LANE_MASK);
      groups[count] = group;
      count += (within | -within) >>> 31;
      groups[count] = group + (1 << LANE_BITS);
      count += (between | -between) >>> 31;
    }
    return count;
  }

  /** Returns the counts of other groups, of throwers and of live edges, at bits 32, 16 and 0. */
  private long drawFirst(int count, long[] laneKeys) {
    int found = 0;
    int throwing = 0;
    int otherCount = 0;
    for (int i = 0; i < count; i++) {
      int group = (int) (groups[i] >>> LANE_BITS);
      int lane = (int) groups[i] & LANE_MASK;
      int start = table[2 * group];
      int plan = table[2 * group + 1];
      if ((plan & LiveEdges.OTHER) != 0) {
        others[otherCount++] = groups[i];
        continue;
      }
      long bits = Draws.at(laneKeys[lane], group);
      int wins = LiveEdges.wins(bits, plan >>> LiveEdges.MODE_BITS);
      long edge = start + (long) LiveEdges.place(bits, table[2 * group + 2] - start);
      live[found] = edge << LANE_BITS | lane;
      found += wins;
      draws[throwing] = bits;
      throwers[throwing] =
          (long) group << GROUP_SHIFT | LiveEdges.firstProduct(bits) << LANE_BITS | lane;
      throwing += wins & plan;
    }
    return (long) otherCount << 32 | (long) throwing << 16 | found;
  }

  /** Returns how many threw a dart, each of which is a live edge from {@code found} on. */
  private int throwAgain(int throwing, int found) {
    int still = 0;
    for (int i = 0; i < throwing; i++) {
      long thrower = throwers[i];
      int group = (int) (thrower >>> GROUP_SHIFT);
      long bits = LiveEdges.nextDraw(draws[i]);
      long product = LiveEdges.nextProduct((thrower >>> LANE_BITS) & PRODUCT_MASK, bits);
      int start = table[2 * group];
      int throwsDart = LiveEdges.throwsDart(product, table[2 * group + 1] >>> LiveEdges.MODE_BITS);
      long edge = start + (long) LiveEdges.place(bits, table[2 * group + 2] - start);
      live[found + still] = edge << LANE_BITS | (thrower & LANE_MASK);
      draws[still] = bits;
      throwers[still] = (thrower & ~(PRODUCT_MASK << LANE_BITS)) | product << LANE_BITS;
      still += throwsDart;
    }
    return still;
  }

  private int drawOther(long entry, long[] laneKeys, int found) {
    int group = (int) (entry >>> LANE_BITS);
    int lane = (int) entry & LANE_MASK;
    int count = kernel.appendOther(Draws.at(laneKeys[lane], group), group, otherEdges, 0);
    makeRoom(found + count);
    for (int i = 0; i < count; i++) {
      live[found + i] = (long) otherEdges[i] << LANE_BITS | lane;
    }
    return found + count;
  }

  private void makeRoom(int size) {
    if (size > live.length) {
      live = Arrays.copyOf(live, 2 * size);
    }
  }
}
