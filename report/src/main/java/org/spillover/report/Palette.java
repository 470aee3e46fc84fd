package org.spillover.report;

/** Colours that colour-blind readers can tell apart, as ARGB. */
final class Palette {
  static final int NONE = 0;
  static final int WHITE = 0xFFFFFFFF;
  static final int INK = 0xFF1C1C1C;
  static final int GREY = 0xFF5F5F5F;
  static final int PALE = 0xFFDDE3EA;
  static final int SEED = 0xFFD55E00;

  /** How many of the categories are hues; black and grey follow. */
  static final int HUES = 7;

  /** After Okabe and Ito. Yellow is too faint for a line, so it is last, and for fills alone. */
  private static final int[] CATEGORIES = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000, 0x888888
  };

  private static final int YELLOW = 0xFFF0E442;

  /** Viridis from light to dark, with a paler start. */
  private static final int[] SHADES = {0xFCFBDC, 0x9FDA5A, 0x2FB47C, 0x2A788E, 0x414487, 0x440154};

  private Palette() {}

  static int category(int index) {
    return 0xFF000000 | CATEGORIES[index % CATEGORIES.length];
  }

  /** One of {@link #HUES} fills, and then black and grey. */
  static int fill(int index) {
    return index == HUES - 1 ? YELLOW : category(index < HUES ? index : index - 1);
  }

  static int shade(double share) {
    double place = Math.max(0, Math.min(1, share)) * (SHADES.length - 1);
    int low = Math.min((int) place, SHADES.length - 2);
    int colour = 0xFF000000;
    for (int shift = 0; shift <= 16; shift += 8) {
      int from = (SHADES[low] >> shift) & 255;
      int to = (SHADES[low + 1] >> shift) & 255;
      colour |= (int) Math.round(from + (place - low) * (to - from)) << shift;
    }
    return colour;
  }

  static int faded(int colour, double opacity) {
    return ((int) (255 * opacity) << 24) | (colour & 0xFFFFFF);
  }

  static String hex(int colour) {
    return "#" + Integer.toHexString(0xFF000000 | colour).substring(2);
  }
}
