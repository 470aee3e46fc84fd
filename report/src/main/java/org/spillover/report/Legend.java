package org.spillover.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.spillover.report.Scene.Box;
import org.spillover.report.Scene.Pen;

/** Rows that explain a picture's shapes, colours, sizes and lines, each under a heading. */
final class Legend {
  private static final double LONGEST = 230;
  private static final double ROW = 22;
  private static final int SHADES = 24;
  private static final double SHADE_WIDTH = 6;

  private enum Kind {
    HEADING,
    MARK,
    LINE,
    SHADES
  }

  private record Entry(Kind kind, String text, int level, double radius, Pen pen) {}

  private static final Pen NO_PEN = Pen.filled(Palette.NONE);

  private final List<Entry> entries = new ArrayList<>();

  /** Four digits at most, but whole numbers in full. */
  static String number(double value) {
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(4)).stripTrailingZeros();
    double size = Math.abs(value);
    return size >= 1e4 && size < 1e9
        ? Long.toString(Math.round(value))
        : size >= 1e-5 && size < 1e9 ? rounded.toPlainString() : rounded.toString();
  }

  void heading(String text) {
    entries.add(new Entry(Kind.HEADING, Scene.shorten(text, 2 * LONGEST) + ":", 0, 0, NO_PEN));
  }

  void mark(String text, int level, double radius, Pen pen) {
    entries.add(new Entry(Kind.MARK, Scene.shorten(text, LONGEST), level, radius, pen));
  }

  void line(String text, Pen pen) {
    entries.add(new Entry(Kind.LINE, Scene.shorten(text, LONGEST), 0, 15, pen));
  }

  void shades(String low, String high) {
    entries.add(new Entry(Kind.MARK, low, 0, 0, NO_PEN));
    entries.add(new Entry(Kind.SHADES, high, 0, SHADES * SHADE_WIDTH / 2, NO_PEN));
  }

  void draw(Scene scene) {
    double row = ROW;
    for (Entry entry : entries) {
      row = Math.max(row, entry.kind == Kind.MARK ? 2 * entry.radius + 4 : 0);
    }
    double x = Scene.MARGIN;
    for (Entry entry : entries) {
      double sample = entry.radius == 0 ? 0 : 2 * entry.radius + 6;
      double width = sample + Scene.widthOf(entry.text, Scene.TEXT_SIZE, false);
      if (entry.kind == Kind.HEADING || x + width > scene.width - Scene.MARGIN) {
        x = entry.kind == Kind.HEADING ? Scene.MARGIN : 2 * Scene.MARGIN;
        scene.bottom += row;
      }
      double y = scene.bottom - row / 2;
      if (entry.kind == Kind.LINE) {
        scene.shape("ML", entry.pen, x, y, x + 2 * entry.radius, y);
      } else if (entry.kind == Kind.SHADES) {
        for (int step = 0; step < SHADES; step++) {
          Box box = new Box(x + step * SHADE_WIDTH, y - 6, SHADE_WIDTH + 0.5, 12);
          scene.rectangle(box, Pen.filled(Palette.shade(step / (SHADES - 1.0))));
        }
      } else if (entry.radius > 0) {
        scene.mark(entry.level, x + entry.radius, y, entry.radius, entry.pen, "");
      }
      scene.text(
          entry.text, x + sample, y, 0, entry.kind == Kind.HEADING ? Palette.GREY : Palette.INK);
      x += width + (entry.radius == 0 ? 8 : 16);
    }
    scene.bottom += 4;
  }
}
