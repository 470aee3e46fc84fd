package org.spillover.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.spillover.report.Diagram.Tie;
import org.spillover.report.DrawingSettings.Layout;
import org.spillover.report.Scene.Box;
import org.spillover.report.Scene.Pen;

/** Draws a diagram's ties: a style for each relation, in a bundle where a pair has several. */
final class Lines {
  /** How far a loop reaches past its mark. */
  static final double LOOP = 30;

  private static final int LAYER_COLOURS = 6;
  private static final int RELATIONS_NAMED = 30;
  private static final double WIDEST = 5;

  /** Where the arrowheads are, which labels should leave in sight. */
  final List<Box> heads = new ArrayList<>();

  private final Diagram diagram;
  private final Marks marks;
  private final DrawingSettings settings;
  private final Scene scene;
  private final Points nodes;
  private final Box nodeBounds;
  private final Points at;
  private final Box frame;
  private final double opacity;
  private final double plainWidth;
  private double heaviest;

  Lines(
      Diagram diagram,
      Marks marks,
      DrawingSettings settings,
      Scene scene,
      Points nodes,
      Points at,
      Box frame) {
    this.nodes = nodes;
    nodeBounds = nodes.bounds();
    this.diagram = diagram;
    this.marks = marks;
    this.settings = settings;
    this.scene = scene;
    this.at = at;
    this.frame = frame;
    boolean many = diagram.ties.size() > 150;
    opacity = diagram.ties.size() > 1500 ? 0.3 : many ? 0.6 : 0.9;
    plainWidth = many ? 1 : 1.5;
    for (Tie tie : diagram.ties) {
      heaviest = Math.max(heaviest, tie.weight);
    }
  }

  void draw(Legend legend) {
    Map<Integer, List<Tie>> bundles = new LinkedHashMap<>();
    SortedSet<Integer> relations = new TreeSet<>();
    for (Tie tie : diagram.ties) {
      bundles.computeIfAbsent(tie.from * marks.count + tie.to, key -> new ArrayList<>()).add(tie);
      relations.add(diagram.stacked && tie.relation < Diagram.BETWEEN ? 0 : tie.relation);
    }
    for (List<Tie> bundle : bundles.values()) {
      double widest = 0;
      for (Tie tie : bundle) {
        widest = Math.max(widest, width(tie));
      }
      double gap = Math.min(widest + (plainWidth > 1 ? 3 : 1), 20.0 / bundle.size());
      for (int i = 0; i < bundle.size(); i++) {
        Tie tie = bundle.get(i);
        if (tie.from == tie.to) {
          loop(tie, LOOP - 4 - i * gap);
        } else {
          line(tie, (i - (bundle.size() - 1) / 2.0) * gap);
        }
      }
    }
    explain(legend, relations);
  }

  private void explain(Legend legend, SortedSet<Integer> relations) {
    if (relations.isEmpty()) {
      return;
    }
    legend.heading(diagram.stacked ? "Edges" : "Edges by layer");
    int named = 0;
    for (int relation : relations) {
      if (relation >= Diagram.BETWEEN || named++ < RELATIONS_NAMED) {
        legend.line(name(relation), pen(relation, 1.8, 1));
      }
    }
    if (named > RELATIONS_NAMED) {
      legend.line((named - RELATIONS_NAMED) + " more layers", Pen.filled(Palette.NONE));
    }
    if (settings.widthsByWeight && heaviest > 0) {
      legend.heading("Weight");
      for (double weight : new double[] {heaviest / 4, heaviest}) {
        legend.line(Legend.number(weight), new Pen(Palette.NONE, Palette.GREY, width(weight), 0));
      }
    }
  }

  private String name(int relation) {
    if (relation >= Diagram.BETWEEN) {
      return relation == Diagram.BETWEEN ? "between layers" : "between a node's copies";
    }
    return diagram.stacked
        ? "within a layer"
        : diagram.network.vertices().layers().get(relation).name();
  }

  private Pen pen(int relation, double width, double strength) {
    if (relation == Diagram.COUPLING) {
      return new Pen(Palette.NONE, Palette.faded(Palette.GREY, 0.8 * strength), 0.8, 2);
    }
    int colour = Palette.GREY;
    int dash = 0;
    if (diagram.stacked && relation == Diagram.BETWEEN) {
      colour = Palette.category(0);
      dash = 1;
    } else if (!diagram.stacked && relation < Diagram.BETWEEN) {
      colour = Palette.category(relation % LAYER_COLOURS);
      dash = relation % Scene.DASHES.size();
    }
    return new Pen(Palette.NONE, Palette.faded(colour, strength), width, dash);
  }

  private double width(double weight) {
    return 0.5 + (WIDEST - 0.5) * Math.max(0, weight) / heaviest;
  }

  private double width(Tie tie) {
    if (settings.widthsByWeight && heaviest > 0) {
      return width(tie.weight);
    }
    return plainWidth * (!diagram.stacked && tie.relation == Diagram.BETWEEN ? 1.4 : 1);
  }

  /** How far to the side a line bends, as a share of its length. */
  private double bend(Tie tie, double sideX, double sideY) {
    if (settings.coordinates != null || (diagram.stacked && tie.relation >= Diagram.BETWEEN)) {
      return 0;
    }
    if (settings.layout == Layout.BIP && marks.level(tie.from) == marks.level(tie.to)) {
      double inward =
          sideX * (frame.left() + frame.width() / 2 - at.x[tie.from])
              + (diagram.stacked ? 0 : sideY * (frame.top() + frame.height() / 2 - at.y[tie.from]));
      return inward < -1 ? -0.35 : 0.35;
    }
    if (settings.layout == Layout.CIRC) {
      // Inwards, the more so the nearer the rim a straight tie would run.
      int from = diagram.markNodes[tie.from];
      double across = nodeBounds.left() + nodeBounds.width() / 2 - nodes.x[from];
      double down = nodeBounds.top() + nodeBounds.height() / 2 - nodes.y[from];
      double inward =
          (sideX * across + sideY * down) / (Math.sqrt(across * across + down * down) + 1);
      return 0.4 * inward * Math.abs(inward);
    }
    // Rings put nodes in line, and a straight tie would seem to stop at those between.
    return settings.layout == Layout.CONC && !diagram.stacked ? 0.12 : 0;
  }

  private void line(Tie tie, double offset) {
    double length = at.distance(tie.from, tie.to);
    if (length < 1) {
      return;
    }
    double sideX = (at.y[tie.from] - at.y[tie.to]) / length;
    double sideY = (at.x[tie.to] - at.x[tie.from]) / length;
    double bend = bend(tie, sideX, sideY) * length;
    double x = (at.x[tie.from] + at.x[tie.to]) / 2 + bend * sideX;
    double y = (at.y[tie.from] + at.y[tie.to]) / 2 + bend * sideY;
    x = Math.max(frame.left(), Math.min(frame.right(), x));
    y = Math.max(frame.top(), Math.min(frame.bottom(), y));
    Pen pen = pen(tie.relation, width(tie), opacity);
    double shiftX = offset * sideX;
    double shiftY = offset * sideY;
    double[] from = end(tie.from, x, y, new double[] {shiftX, shiftY}, tie.headAtFrom, pen);
    double[] to = end(tie.to, x, y, new double[] {shiftX, shiftY}, tie.headAtTo, pen);
    if (bend == 0) {
      scene.shape("ML", pen, from[0], from[1], to[0], to[1]);
    } else {
      scene.shape("MQ", pen, from[0], from[1], x + shiftX, y + shiftY, to[0], to[1]);
    }
  }

  /** Where a line from a point stops short of a mark; draws its head, if it has one. */
  private double[] end(
      int mark, double fromX, double fromY, double[] shift, boolean head, Pen pen) {
    double dx = fromX - at.x[mark];
    double dy = fromY - at.y[mark];
    double length = Math.sqrt(dx * dx + dy * dy) + 1e-9;
    dx /= length;
    dy /= length;
    double clear =
        Math.min(length, marks.extent(mark) * (head || marks.level(mark) == 0 ? 1 : 0.7));
    double tipX = at.x[mark] + shift[0] + clear * dx;
    double tipY = at.y[mark] + shift[1] + clear * dy;
    if (!head) {
      return new double[] {tipX, tipY};
    }
    double size = 5 + 1.8 * pen.width();
    double x = tipX + size * dx;
    double y = tipY + size * dy;
    heads.add(new Box((tipX + x) / 2, (tipY + y) / 2, 0, 0).grown(0.3 * size));
    double wingX = -0.4 * size * dy;
    double wingY = 0.4 * size * dx;
    scene.shape(
        "MLLZ", Pen.filled(pen.stroke()), tipX, tipY, x + wingX, y + wingY, x - wingX, y - wingY);
    return new double[] {x, y};
  }

  private void loop(Tie tie, double past) {
    double x = at.x[tie.from];
    double y = at.y[tie.from];
    double reach = marks.extent(tie.from) + past;
    double side = 0.8 * reach;
    Pen pen = pen(tie.relation, width(tie), opacity);
    double[] from = end(tie.from, x - side, y - reach, new double[2], false, pen);
    double[] to = end(tie.from, x + side, y - reach, new double[2], tie.headAtTo, pen);
    scene.shape(
        "MC", pen, from[0], from[1], x - side, y - reach, x + side, y - reach, to[0], to[1]);
  }
}
