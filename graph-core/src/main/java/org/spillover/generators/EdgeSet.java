package org.spillover.generators;

import org.spillover.Draws;

/** A hash set of a fixed number of edges, none a loop. Costs 16 to 32 bytes an edge. */
final class EdgeSet {
  private final boolean directed;
  // 0 would be a loop, so it marks a free slot.
  private final long[] slots;
  private final int mask;

  EdgeSet(long[] edges, boolean directed) {
    this.directed = directed;
    slots = new long[4 * Integer.highestOneBit(edges.length + 1)];
    mask = slots.length - 1;
    for (long edge : edges) {
      add(edge);
    }
  }

  static long edge(int source, int target) {
    return (long) source << 32 | target;
  }

  static int source(long edge) {
    return (int) (edge >>> 32);
  }

  static int target(long edge) {
    return (int) edge;
  }

  static long reversed(long edge) {
    return Long.rotateLeft(edge, 32);
  }

  private long key(long edge) {
    return directed ? edge : Math.min(edge, reversed(edge));
  }

  private int home(long key) {
    return (int) Draws.mix(key) & mask;
  }

  private int find(long edge) {
    long key = key(edge);
    int slot = home(key);
    while (slots[slot] != 0 && slots[slot] != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  boolean has(int source, int target) {
    return slots[find(edge(source, target))] != 0;
  }

  void add(long edge) {
    slots[find(edge)] = key(edge);
  }

  void remove(long edge) {
    int gap = find(edge);
    for (int slot = (gap + 1) & mask; slots[slot] != 0; slot = (slot + 1) & mask) {
      if (((slot - home(slots[slot])) & mask) >= ((slot - gap) & mask)) {
        slots[gap] = slots[slot];
        gap = slot;
      }
    }
    slots[gap] = 0;
  }
}
