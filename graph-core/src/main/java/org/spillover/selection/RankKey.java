package org.spillover.selection;

/** A value below 2^34 and an index in one long, which sorts by value and then lowest index. */
final class RankKey {
  static final int INDEX_BITS = 29;

  private static final int INDEX_MASK = (1 << INDEX_BITS) - 1;

  private RankKey() {}

  static long of(long value, int index) {
    return value << INDEX_BITS | (INDEX_MASK - index);
  }

  static long value(long key) {
    return key >>> INDEX_BITS;
  }

  static int index(long key) {
    return INDEX_MASK - (int) (key & INDEX_MASK);
  }
}
