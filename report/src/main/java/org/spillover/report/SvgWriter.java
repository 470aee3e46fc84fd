package org.spillover.report;

import static org.spillover.report.Markup.escape;

import org.spillover.report.Scene.Disc;
import org.spillover.report.Scene.Item;
import org.spillover.report.Scene.Label;
import org.spillover.report.Scene.Pen;
import org.spillover.report.Scene.Shape;

/** A scene as SVG, with no script, style sheet or link. */
final class SvgWriter {
  private final StringBuilder svg = new StringBuilder();

  private SvgWriter() {}

  static String write(Scene scene) {
    SvgWriter writer = new SvgWriter();
    StringBuilder svg = writer.svg;
    svg.append("<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\"");
    writer.attribute("aria-label", escape(String.join(" ", scene.captions)));
    writer.attribute("viewBox", "0 0 " + scene.width + " " + scene.height());
    writer.attribute("width", scene.width);
    writer.attribute("height", scene.height());
    svg.append(" font-family=\"sans-serif\" fill=\"none\" stroke-linejoin=\"round\">\n");
    svg.append("<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n");
    for (Item item : scene.items) {
      if (item instanceof Shape shape) {
        writer.shape(shape);
      } else if (item instanceof Disc disc) {
        svg.append("<circle");
        writer.attribute("cx", disc.x());
        writer.attribute("cy", disc.y());
        writer.attribute("r", disc.radius());
        writer.finish("circle", disc.pen(), disc.tip());
      } else if (item instanceof Label label) {
        writer.label(label);
      }
    }
    return svg.append("</svg>\n").toString();
  }

  private void shape(Shape shape) {
    svg.append("<path d=\"");
    int at = 0;
    for (int i = 0; i < shape.steps().length(); i++) {
      char step = shape.steps().charAt(i);
      svg.append(step);
      for (int left = step == 'L' ? 2 : 2 * "ZMQC".indexOf(step); left > 0; left--) {
        number(shape.points()[at++]);
        svg.append(left > 1 ? " " : "");
      }
    }
    svg.append('"');
    finish("path", shape.pen(), shape.tip());
  }

  private void label(Label label) {
    svg.append("<text");
    attribute("x", label.anchor());
    attribute("y", label.baseline());
    attribute("font-size", label.size());
    paint("fill", label.colour());
    if (label.align() > 0) {
      attribute("text-anchor", label.align() < 1 ? "middle" : "end");
    }
    svg.append(label.bold() ? " font-weight=\"bold\"" : "");
    svg.append('>').append(escape(label.text())).append("</text>\n");
  }

  private void finish(String tag, Pen pen, String tip) {
    paint("fill", pen.fill());
    paint("stroke", pen.stroke());
    if (pen.stroke() != Palette.NONE) {
      attribute("stroke-width", pen.width());
    }
    if (pen.dash() > 0) {
      svg.append(" stroke-dasharray=\"");
      for (int length : Scene.DASHES.get(pen.dash())) {
        svg.append(length).append(' ');
      }
      svg.setCharAt(svg.length() - 1, '"');
    }
    svg.append(tip.isEmpty() ? "/>\n" : "><title>" + escape(tip) + "</title></" + tag + ">\n");
  }

  private void paint(String name, int colour) {
    if (colour != Palette.NONE) {
      attribute(name, Palette.hex(colour));
      if (colour >>> 24 < 255) {
        attribute(name + "-opacity", (colour >>> 24) / 255.0);
      }
    }
  }

  private void attribute(String name, String value) {
    svg.append(' ').append(name).append("=\"").append(value).append('"');
  }

  private void attribute(String name, double value) {
    svg.append(' ').append(name).append("=\"");
    number(value);
    svg.append('"');
  }

  // By hand, since a BigDecimal for each of thousands of numbers shows in a short run.
  private void number(double value) {
    long tenths = Math.round(10 * value);
    svg.append(tenths < 0 ? "-" : "").append(Math.abs(tenths / 10));
    if (tenths % 10 != 0) {
      svg.append('.').append(Math.abs(tenths % 10));
    }
  }
}
