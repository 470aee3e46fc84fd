package org.spillover.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.spillover.InvalidInputException;
import org.spillover.Text;
import org.spillover.report.Scene.Disc;
import org.spillover.report.Scene.Item;
import org.spillover.report.Scene.Label;
import org.spillover.report.Scene.Pen;
import org.spillover.report.Scene.Shape;

/** A scene as PNG, by Java2D. No other class touches AWT. */
final class PngWriter {
  private static final int SCALE = 2;
  private static final long MOST_PIXELS = 50_000_000;

  private PngWriter() {}

  static byte[] write(Scene scene) throws IOException {
    long pixels = (long) SCALE * SCALE * scene.width * scene.height();
    if (pixels > MOST_PIXELS) {
      throw new InvalidInputException(
          "the PNG would have "
              + Text.count(pixels)
              + " pixels, past the limit of "
              + Text.count(MOST_PIXELS)
              + "; lower --picture-width, or write an .svg file");
    }
    BufferedImage image =
        new BufferedImage(SCALE * scene.width, SCALE * scene.height(), BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = open(image);
    canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    canvas.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    canvas.scale(SCALE, SCALE);
    canvas.setColor(Color.WHITE);
    canvas.fillRect(0, 0, scene.width, scene.height());
    for (Item item : scene.items) {
      if (item instanceof Shape shape) {
        paint(canvas, outline(shape), shape.pen());
      } else if (item instanceof Disc disc) {
        double r = disc.radius();
        paint(canvas, new Ellipse2D.Double(disc.x() - r, disc.y() - r, 2 * r, 2 * r), disc.pen());
      } else if (item instanceof Label label) {
        write(canvas, label);
      }
    }
    canvas.dispose();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    }
    return bytes.toByteArray();
  }

  // A JVM without fonts, or without the libraries for them, fails in any of these ways.
  private static Graphics2D open(BufferedImage image) {
    try {
      Graphics2D canvas = image.createGraphics();
      canvas.getFontMetrics(new Font(Font.SANS_SERIF, Font.PLAIN, 1)).stringWidth("x");
      return canvas;
    } catch (LinkageError | InternalError | RuntimeException e) {
      throw new InvalidInputException(
          "this Java finds no fonts, which a PNG needs; install fontconfig and a font such as"
              + " DejaVu, or write an .svg file",
          e);
    }
  }

  private static Path2D outline(Shape shape) {
    Path2D path = new Path2D.Double();
    double[] p = shape.points();
    int at = 0;
    for (int i = 0; i < shape.steps().length(); i++) {
      switch (shape.steps().charAt(i)) {
        case 'M' -> path.moveTo(p[at++], p[at++]);
        case 'L' -> path.lineTo(p[at++], p[at++]);
        case 'Q' -> path.quadTo(p[at++], p[at++], p[at++], p[at++]);
        case 'C' -> path.curveTo(p[at++], p[at++], p[at++], p[at++], p[at++], p[at++]);
        default -> path.closePath();
      }
    }
    return path;
  }

  private static void paint(Graphics2D canvas, java.awt.Shape outline, Pen pen) {
    if (pen.fill() != Palette.NONE) {
      canvas.setColor(new Color(pen.fill(), true));
      canvas.fill(outline);
    }
    if (pen.stroke() != Palette.NONE) {
      List<Integer> lengths = Scene.DASHES.get(pen.dash());
      float[] dashes = new float[lengths.size()];
      for (int i = 0; i < dashes.length; i++) {
        dashes[i] = lengths.get(i);
      }
      canvas.setStroke(
          new BasicStroke(
              (float) pen.width(),
              BasicStroke.CAP_BUTT,
              BasicStroke.JOIN_ROUND,
              1,
              dashes.length == 0 ? null : dashes,
              0));
      canvas.setColor(new Color(pen.stroke(), true));
      canvas.draw(outline);
    }
  }

  /** Squeezes text that is wider in this machine's font than its box. */
  private static void write(Graphics2D canvas, Label label) {
    Font font = new Font(Font.SANS_SERIF, label.bold() ? Font.BOLD : Font.PLAIN, label.size());
    double natural = font.getStringBounds(label.text(), canvas.getFontRenderContext()).getWidth();
    double width = Math.min(natural, label.box().width());
    AffineTransform before = canvas.getTransform();
    canvas.translate(label.anchor() - label.align() * width, label.baseline());
    canvas.scale(natural > 0 ? width / natural : 1, 1);
    canvas.setFont(font);
    canvas.setColor(new Color(label.colour(), true));
    canvas.drawString(label.text(), 0, 0);
    canvas.setTransform(before);
  }
}
