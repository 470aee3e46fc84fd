package org.spillover;

import java.io.Serializable;
import java.util.Arrays;

/** A growing array of ints for the hot paths. */
@Internal
public final class IntList implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int MAX_LENGTH = Integer.MAX_VALUE - 8;

  private int[] values = new int[16];
  private int size;

  public void add(int value) {
    if (size == values.length) {
      grow(1);
    }
    values[size++] = value;
  }

  public void addAll(int[] source, int from, int count) {
    if (count > values.length - size) {
      grow(count);
    }
    System.arraycopy(source, from, values, size, count);
    size += count;
  }

  private void grow(int extra) {
    if (extra > MAX_LENGTH - size) {
      throw new OutOfMemoryError("more than " + MAX_LENGTH + " values in one list");
    }
    values = Arrays.copyOf(values, (int) Math.min(MAX_LENGTH, Math.max(2L * size, size + extra)));
  }

  public int get(int index) {
    return values[index];
  }

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
  }

  public int[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
