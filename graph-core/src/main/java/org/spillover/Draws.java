package org.spillover;

/**
 * Random draws as pure functions of a key, so that no result depends on the order of the work. The
 * mix is the finalizer of SplitMix64 (Steele, Lea and Flood, 2014).
 */
@Internal
public final class Draws {
  /** Keys this far apart mix to a SplitMix64 stream. */
  public static final long STEP = 0x9E3779B97F4A7C15L;

  private Draws() {}

  public static long mix(long key) {
    long bits = (key ^ (key >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return bits ^ (bits >>> 31);
  }

  /** The draw numbered {@code index} under a key; it serves as a key in its turn. */
  public static long at(long key, long index) {
    return mix(key + (index + 1) * STEP);
  }

  /** A uniform value in [0, 1), from the high bits. */
  public static double unit(long bits) {
    return (bits >>> 11) * 0x1p-53;
  }

  /** A uniform value in [0, bound), from the high bits. */
  public static int below(long bits, int bound) {
    return (int) Math.multiplyHigh(bits >>> 1, 2L * bound);
  }

  /** The numbers below {@code size} in uniform random order. */
  public static int[] permutation(long key, int size) {
    int[] order = new int[size];
    for (int i = 0; i < size; i++) {
      int other = below(at(key, i), i + 1);
      order[i] = order[other];
      order[other] = i;
    }
    return order;
  }
}
