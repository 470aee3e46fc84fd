package org.spillover;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Values as messages and files show them, the same in every locale and cheap at start-up. */
@Internal
public final class Text {
  private static final int LONGEST_QUOTE = 60;

  private Text() {}

  /** A user's text in quotes, cut short and with nothing in it that a terminal would act on. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + printable(shown) + "'";
  }

  public static String printable(String text) {
    StringBuilder shown = new StringBuilder(text);
    for (int i = 0; i < shown.length(); i++) {
      if (Character.isISOControl(shown.charAt(i))) {
        shown.setCharAt(i, '?');
      }
    }
    return shown.toString();
  }

  public static BigDecimal round(double value, int decimals) {
    return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN);
  }

  public static String fixed(double value, int decimals) {
    return round(value, decimals).toPlainString();
  }

  /** So many decimals, and one more for each power of ten that a magnitude is below 1. */
  public static int decimals(int least, double magnitude) {
    return magnitude > 0 && magnitude < 1
        ? least + (int) Math.ceil(-StrictMath.log10(magnitude))
        : least;
  }

  /** The shortest plain decimal that reads back as this float. */
  public static String shortest(float value) {
    return new BigDecimal(Float.toString(value)).stripTrailingZeros().toPlainString();
  }

  /** A count with commas between thousands. */
  public static String count(long value) {
    StringBuilder digits = new StringBuilder(Long.toString(value));
    for (int at = digits.length() - 3; at > (value < 0 ? 1 : 0); at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  public static String megabytes(long bytes) {
    return count(Math.max(1, Math.round(bytes / 1048576.0))) + " MB";
  }
}
