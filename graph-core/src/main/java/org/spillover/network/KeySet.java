package org.spillover.network;

import java.util.Arrays;
import java.util.List;
import org.spillover.IntList;

/** Finds the distinct node keys of a layer, in memory bounded by the input and not by its ids. */
final class KeySet {
  /** Some node codes, and the keys of the negative ones among them. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Column(int[] codes, int size, int[] textKeys) {
    int key(int index) {
      int code = codes[index];
      return code >= 0 ? code : textKeys[~code];
    }
  }

  private KeySet() {}

  /** Whether a bit for every key up to the bound costs no more than the entries themselves. */
  static boolean isDense(int keyBound, long entries) {
    return keyBound / 64 <= entries + 1024;
  }

  static int[] distinct(List<Column> columns, int keyBound) {
    long entries = 0;
    for (Column column : columns) {
      entries += column.size();
    }
    return isDense(keyBound, entries / 2) ? byBits(columns, keyBound) : bySorting(columns, entries);
  }

  private static int[] byBits(List<Column> columns, int keyBound) {
    long[] bits = new long[keyBound / 64 + 1];
    for (Column column : columns) {
      mark(column, bits);
    }
    IntList keys = new IntList();
    for (int word = 0; word < bits.length; word++) {
      for (long left = bits[word]; left != 0; left &= left - 1) {
        keys.add(64 * word + Long.numberOfTrailingZeros(left));
      }
    }
    return keys.toArray();
  }

  private static void mark(Column column, long[] bits) {
    for (int i = 0; i < column.size(); i++) {
      int key = column.key(i);
      bits[key >>> 6] |= 1L << key;
    }
  }

  private static int[] bySorting(List<Column> columns, long entries) {
    int[] keys = new int[Math.toIntExact(entries)];
    int size = 0;
    for (Column column : columns) {
      for (int i = 0; i < column.size(); i++) {
        keys[size++] = column.key(i);
      }
    }
    return Arrays.copyOf(keys, sortDistinct(keys, size));
  }

  /** Moves the distinct values to the front, in order, and returns how many there are. */
  static int sortDistinct(int[] values, int size) {
    Arrays.sort(values, 0, size);
    int distinct = 0;
    for (int i = 0; i < size; i++) {
      if (i == 0 || values[i] != values[distinct - 1]) {
        values[distinct++] = values[i];
      }
    }
    return distinct;
  }
}
