package org.spillover.report;

import static org.spillover.report.Markup.escape;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.spillover.Internal;
import org.spillover.Text;

/**
 * A line chart with intervals, as SVG. It is written directly because chart libraries measure text
 * with AWT, which fails on a cluster node without fonts. Series differ in shape as well as colour.
 */
@Internal
public final class Chart {
  public static final int WIDTH = 440;

  private static final String[] SHAPES = {
    "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
    "m-3.5-3.5h7v7h-7z",
    "m0-5 4.5 8h-9z",
    "m0-5 5 5-5 5-5-5z",
    "m0 5 4.5-8h-9z"
  };
  private static final int LEFT = 76;
  private static final int RIGHT = WIDTH - 18;
  private static final int TOP = 34;
  private static final int BOTTOM = 240;
  private static final int LEGEND_TOP = BOTTOM + 58;
  private static final int LINE_HEIGHT = 18;
  private static final int MOST_MARKERS = 30;

  /** About the width of a letter, since no font is measured. */
  private static final int LETTER = 7;

  private record Point(double x, double y, double low, double high) {}

  private final String title;
  private final String xLabel;
  private final String yLabel;
  private final Map<String, List<Point>> series = new LinkedHashMap<>();
  private boolean logX;
  private boolean logY;

  public Chart(String title, String xLabel, String yLabel) {
    this.title = title;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
  }

  /** Makes these axes logarithmic, where their values are positive and far enough apart. */
  public Chart logarithmic(boolean x, boolean y) {
    logX = x;
    logY = y;
    return this;
  }

  /** Adds a series with no point yet, which fixes its colour. */
  public Chart declare(String name) {
    series.putIfAbsent(name, new ArrayList<>());
    return this;
  }

  public Chart add(String name, double x, double y) {
    return add(name, x, y, y, y);
  }

  /** Adds a point and its interval. One that is not finite is left out. */
  public Chart add(String name, double x, double y, double low, double high) {
    if (Double.isFinite(x + y + low + high)) {
      series.computeIfAbsent(name, key -> new ArrayList<>()).add(new Point(x, y, low, high));
    }
    return this;
  }

  public String svg() {
    return sideBySide(List.of(this), 1);
  }

  /** Several charts in one picture, so many to a row. */
  public static String sideBySide(List<Chart> charts, int columns) {
    StringBuilder body = new StringBuilder();
    int top = 0;
    int height = 0;
    for (int i = 0; i < charts.size(); i++) {
      top = i % columns == 0 ? height : top;
      body.append("<g transform=\"translate(" + WIDTH * (i % columns) + " " + top + ")\">\n");
      height = Math.max(height, top + charts.get(i).draw(body));
      body.append("</g>\n");
    }
    int width = WIDTH * Math.min(columns, charts.size());
    String titles = String.join("; ", charts.stream().map(chart -> chart.title).toList());
    return "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" aria-label=\""
        + escape(titles)
        + "\" viewBox=\"0 0 "
        + width
        + " "
        + height
        + "\" width=\""
        + width
        + "\" height=\""
        + height
        + "\" font-family=\"sans-serif\" font-size=\"12\">\n"
        + "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n"
        + body
        + "</svg>\n";
  }

  /** Returns the height that it took. */
  private int draw(StringBuilder svg) {
    List<Point> all = series.values().stream().flatMap(List::stream).toList();
    Axis xs = new Axis(all.stream().mapToDouble(Point::x).summaryStatistics(), logX);
    Axis ys =
        new Axis(
            all.stream()
                .flatMapToDouble(point -> DoubleStream.of(point.y, point.low, point.high))
                .summaryStatistics(),
            logY);
    drawFrame(svg, xs, ys);
    int index = 0;
    int left = LEFT / 2;
    int top = LEGEND_TOP;
    for (Map.Entry<String, List<Point>> entry : series.entrySet()) {
      if (!entry.getValue().isEmpty()) {
        drawSeries(svg, index, entry.getKey(), entry.getValue(), xs, ys);
        String name = shorten(entry.getKey());
        if (left > LEFT / 2 && left + 12 + LETTER * name.length() > WIDTH) {
          left = LEFT / 2;
          top += LINE_HEIGHT;
        }
        marker(svg, index, left, top - 4, entry.getKey());
        text(svg, left + 10, top, "", name);
        left += 28 + LETTER * name.length();
      }
      index++;
    }
    return top + LINE_HEIGHT;
  }

  private static String shorten(String text) {
    int most = WIDTH / LETTER - 10;
    return text.codePointCount(0, text.length()) <= most
        ? text
        : text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…";
  }

  private void drawFrame(StringBuilder svg, Axis xs, Axis ys) {
    String centred = " text-anchor=\"middle\"";
    text(svg, WIDTH / 2.0, 20, centred + " font-weight=\"bold\"", shorten(title));
    for (double tick : xs.ticks()) {
      line(svg, "M" + at(x(xs, tick), TOP) + "V" + BOTTOM, "#e5e5e5", 1);
      text(svg, x(xs, tick), BOTTOM + 16, centred, Axis.label(tick));
    }
    for (double tick : ys.ticks()) {
      line(svg, "M" + at(LEFT, y(ys, tick)) + "H" + RIGHT, "#e5e5e5", 1);
      text(svg, LEFT - 5, y(ys, tick) + 4, " text-anchor=\"end\"", Axis.label(tick));
    }
    line(svg, "M" + at(LEFT, TOP) + "V" + BOTTOM + "H" + RIGHT, "#555", 1);
    text(
        svg,
        (LEFT + RIGHT) / 2.0,
        BOTTOM + 35,
        centred,
        xLabel + (xs.isLogarithmic() ? " (log scale)" : ""));
    text(
        svg,
        -(TOP + BOTTOM) / 2.0,
        12,
        centred + " transform=\"rotate(-90)\"",
        yLabel + (ys.isLogarithmic() ? " (log scale)" : ""));
  }

  private static void drawSeries(
      StringBuilder svg, int index, String name, List<Point> unordered, Axis xs, Axis ys) {
    List<Point> points = unordered.stream().sorted(Comparator.comparingDouble(Point::x)).toList();
    String colour = Palette.hex(Palette.category(index));
    // Hollow markers, and dashes for every other series, keep two that coincide both in sight.
    svg.append(index % 2 == 0 ? "<g>" : "<g stroke-dasharray=\"6 5\">");
    line(
        svg,
        "M"
            + String.join(
                "L", points.stream().map(point -> at(x(xs, point.x), y(ys, point.y))).toList()),
        colour,
        1.6);
    svg.append("</g>");
    if (points.size() > MOST_MARKERS) {
      return;
    }
    for (Point point : points) {
      double x = x(xs, point.x);
      if (point.high > point.low) {
        line(
            svg,
            "M"
                + at(x - 4, y(ys, point.low))
                + "h8h-4V"
                + Text.fixed(y(ys, point.high), 1)
                + "h4h-8",
            colour,
            1);
      }
      marker(
          svg,
          index,
          x,
          y(ys, point.y),
          name + ": " + Axis.label(point.x) + ", " + Axis.label(point.y));
    }
  }

  private static double x(Axis axis, double value) {
    return LEFT + (RIGHT - LEFT) * axis.place(value);
  }

  private static double y(Axis axis, double value) {
    return BOTTOM - (BOTTOM - TOP) * axis.place(value);
  }

  private static String at(double x, double y) {
    return Text.fixed(x, 1) + " " + Text.fixed(y, 1);
  }

  private static void line(StringBuilder svg, String path, String colour, double width) {
    svg.append(
        "<path d=\""
            + path
            + "\" fill=\"none\" stroke=\""
            + colour
            + "\" stroke-width=\""
            + width
            + "\"/>\n");
  }

  private static void marker(StringBuilder svg, int index, double x, double y, String tip) {
    svg.append(
        "<path d=\"M"
            + at(x, y)
            + SHAPES[index % SHAPES.length]
            + "\" fill=\"transparent\" stroke-width=\"1.5\" stroke=\""
            + Palette.hex(Palette.category(index))
            + "\"><title>"
            + escape(tip)
            + "</title></path>\n");
  }

  private static void text(StringBuilder svg, double x, double y, String attributes, String text) {
    svg.append(
        "<text x=\""
            + Text.fixed(x, 1)
            + "\" y=\""
            + Text.fixed(y, 1)
            + "\""
            + attributes
            + ">"
            + escape(text)
            + "</text>\n");
  }
}
