package org.spillover.report;

import java.util.ArrayList;
import java.util.List;
import org.spillover.Text;

/** A picture as shapes and text in pixels, y downwards, which SVG and PNG both render. */
final class Scene {
  static final double MARGIN = 16;
  static final int TEXT_SIZE = 12;

  /** The dashes and gaps of each line style; the first is solid. */
  static final List<List<Integer>> DASHES =
      List.of(List.of(), List.of(7, 3), List.of(2, 3), List.of(9, 3, 2, 3), List.of(4, 5));

  sealed interface Item {}

  record Pen(int fill, int stroke, double width, int dash) {
    static Pen filled(int colour) {
      return new Pen(colour, Palette.NONE, 0, 0);
    }
  }

  /** Steps are SVG's M, L, Q, C and Z, which take their x and y in turn from the points. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Shape(String steps, double[] points, Pen pen, String tip) implements Item {}

  record Disc(double x, double y, double radius, Pen pen, String tip) implements Item {}

  /** Text in a box. {@code align} is 0 for its left, 0.5 for its middle and 1 for its right. */
  record Label(String text, Box box, double align, int size, boolean bold, int colour)
      implements Item {
    double anchor() {
      return box.left + align * box.width;
    }

    double baseline() {
      return box.top + 0.92 * size;
    }
  }

  record Box(double left, double top, double width, double height) {
    double right() {
      return left + width;
    }

    double bottom() {
      return top + height;
    }

    boolean meets(Box other) {
      return left < other.right()
          && other.left < right()
          && top < other.bottom()
          && other.top < bottom();
    }

    boolean holds(Box other) {
      return left <= other.left
          && other.right() <= right()
          && top <= other.top
          && other.bottom() <= bottom();
    }

    Box grown(double by) {
      return new Box(left - by, top - by, width + 2 * by, height + 2 * by);
    }
  }

  final int width;
  final List<Item> items = new ArrayList<>();

  /** The sentences above and below the picture. */
  final List<String> captions = new ArrayList<>();

  /** A scene is built from the top down, and this is how far it has come. */
  double bottom = MARGIN;

  Scene(int width) {
    this.width = width;
  }

  int height() {
    return (int) Math.ceil(bottom + MARGIN);
  }

  void shape(String steps, Pen pen, double... points) {
    items.add(new Shape(steps, points, pen, ""));
  }

  void rectangle(Box box, Pen pen) {
    double right = box.right();
    double low = box.bottom();
    shape("MLLLZ", pen, box.left, box.top, right, box.top, right, low, box.left, low);
  }

  /** A circle for the first level, a square for the second, and then other regular polygons. */
  void mark(int level, double x, double y, double radius, Pen pen, String tip) {
    if (level == 0) {
      items.add(new Disc(x, y, radius, pen, tip));
      return;
    }
    int corners = level <= 2 ? 5 - level : level <= 4 ? 7 - level : level;
    double turn = level == 1 || level == 4 ? 0.5 : 0;
    double[] points = new double[2 * corners];
    for (int corner = 0; corner < corners; corner++) {
      double angle = 2 * Math.PI * (corner + turn) / corners;
      points[2 * corner] = x + 1.25 * radius * StrictMath.sin(angle);
      points[2 * corner + 1] = y - 1.25 * radius * StrictMath.cos(angle);
    }
    items.add(new Shape("M" + "L".repeat(corners - 1) + "Z", points, pen, tip));
  }

  /** Plain text whose left, middle or right is at x, and whose middle is at y. */
  void text(String text, double x, double y, double align, int colour) {
    double wide = widthOf(text, TEXT_SIZE, false);
    Box box = new Box(x - align * wide, y - 0.6 * TEXT_SIZE, wide, 1.2 * TEXT_SIZE);
    items.add(new Label(text, box, align, TEXT_SIZE, false, colour));
  }

  void title(String text) {
    if (!text.isBlank()) {
      wrap(text, 17, true, Palette.INK);
    }
  }

  void caption(String text) {
    wrap(text, TEXT_SIZE, false, Palette.GREY);
  }

  private void wrap(String text, int size, boolean bold, int colour) {
    String rest = Text.printable(text).strip();
    captions.add(rest);
    while (!rest.isEmpty()) {
      int end = fitting(rest, size, bold, width - 2 * MARGIN);
      int space = rest.lastIndexOf(' ', end);
      String line = rest.substring(0, end < rest.length() && space > 0 ? space : end);
      Box box = new Box(MARGIN, bottom, widthOf(line, size, bold), 1.2 * size);
      items.add(new Label(line, box, 0, size, bold, colour));
      bottom += 1.45 * size;
      rest = rest.substring(line.length()).strip();
    }
  }

  /** A user's text, cut to a width at the plain size. */
  static String shorten(String text, double most) {
    String shown = Text.printable(text);
    return widthOf(shown, TEXT_SIZE, false) <= most
        ? shown
        : shown.substring(0, fitting(shown, TEXT_SIZE, false, most - TEXT_SIZE)) + "…";
  }

  private static int fitting(String text, int size, boolean bold, double most) {
    int end = 0;
    for (double used = 0; end < text.length(); end = text.offsetByCodePoints(end, 1)) {
      used += widthOf(text.codePointAt(end), size, bold);
      if (used > most) {
        break;
      }
    }
    return end;
  }

  /** No font is measured, so these are about the widths of the widest common one, DejaVu Sans. */
  static double widthOf(String text, int size, boolean bold) {
    double total = 0;
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      total += widthOf(text.codePointAt(at), size, bold);
    }
    return total;
  }

  private static double widthOf(int letter, int size, boolean bold) {
    double ems = letter >= 0x1F000 ? 1.3 : letter >= 0x1100 ? 1.05 : letter >= 0xC0 ? 0.8 : 0.64;
    if (" .,:;'|!iljIJ".indexOf(letter) >= 0) {
      ems = 0.33;
    } else if ("ftr()[]/-".indexOf(letter) >= 0) {
      ems = 0.42;
    } else if ("mwMW@%".indexOf(letter) >= 0) {
      ems = 1;
    } else if ((letter >= 'A' && letter <= 'Z') || "<>&=+#~^".indexOf(letter) >= 0) {
      ems = 0.8;
    }
    return ems * size * (bold ? 1.16 : 1);
  }
}
