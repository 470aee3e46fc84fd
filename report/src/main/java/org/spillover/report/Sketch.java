package org.spillover.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillover.Text;
import org.spillover.network.Vertices;
import org.spillover.report.DrawingSettings.Labels;
import org.spillover.report.DrawingSettings.Layout;
import org.spillover.report.Scene.Box;
import org.spillover.report.Scene.Label;
import org.spillover.report.Scene.Pen;

/** Draws a diagram into a scene, flat or on planes, with its labels and legend. */
final class Sketch {
  static final int MOST_PLANES = 12;

  private static final Pen PLANE = new Pen(0xFFF4F7FA, 0xFFA9B4C0, 1, 0);
  private static final double SLANT = 0.13;
  private static final double PLANE_HEADING = 24;

  private final Diagram diagram;
  private final DrawingSettings settings;
  private final Scene scene;
  private final Legend legend = new Legend();
  private final Marks marks;
  private final Points nodes;
  private final Points at;
  private final List<Box> headings = new ArrayList<>();
  private final double largest;

  Sketch(Diagram diagram, DrawingSettings settings, Marks.@Nullable Seeding seeding, Scene scene) {
    this.diagram = diagram;
    this.settings = settings;
    this.scene = scene;
    marks = new Marks(diagram, settings, seeding, legend);
    nodes = Layouts.place(diagram, marks, settings);
    at = new Points(marks.count);
    double extent = 0;
    for (int mark = 0; mark < marks.count; mark++) {
      extent = Math.max(extent, marks.extent(mark));
    }
    largest = extent;
  }

  void draw() {
    double top = scene.bottom;
    if (diagram.stacked) {
      placeOnPlanes();
    } else {
      placeFlat();
    }
    Box frame = new Box(Scene.MARGIN, top, scene.width - 2 * Scene.MARGIN, scene.bottom - top);
    Lines lines = new Lines(diagram, marks, settings, scene, nodes, at, frame);
    lines.draw(legend);
    for (int mark = 0; mark < marks.count; mark++) {
      marks.draw(scene, mark, at.x[mark], at.y[mark]);
    }
    int left = label(frame, lines.heads);
    legend.draw(scene);
    if (left > 0) {
      scene.caption(
          "No room for " + Text.count(left) + " of the labels; a wider picture holds more.");
    }
  }

  private boolean uses(Layout... layouts) {
    return settings.coordinates == null && List.of(layouts).contains(settings.layout);
  }

  private void placeFlat() {
    double longest = 0;
    for (int mark = 0; settings.labels != Labels.NONE && mark < marks.count; mark++) {
      longest = Math.max(longest, Scene.widthOf(marks.labels[mark], Scene.TEXT_SIZE, false));
    }
    double side =
        Scene.MARGIN
            + largest
            + Math.max(Lines.LOOP, uses(Layout.CIRC, Layout.CONC, Layout.BIP) ? longest + 8 : 0);
    double above = largest + Lines.LOOP;
    Box bounds = nodes.bounds();
    double widest = scene.width - 2 * side;
    double tallest = Math.min(0.8 * scene.width, scene.width * 0.15 * Math.sqrt(marks.count));
    // The shape is kept, so the tighter way sets the scale.
    double span = Math.max(bounds.width() / widest, bounds.height() / tallest);
    double width = span > 0 ? bounds.width() / span : 0;
    double height = span > 0 ? bounds.height() / span : 0;
    fit(new Box((scene.width - width) / 2, scene.bottom + above, width, height));
    for (int mark = 0; mark < marks.count; mark++) {
      at.set(mark, nodes.x[mark], nodes.y[mark]);
    }
    scene.bottom += height + 2 * above;
  }

  private void fit(Box box) {
    nodes.fill(box);
    if (uses(Layout.FORCE, Layout.STRESS, Layout.RAND)) {
      double[] radii = new double[nodes.count()];
      for (int mark = 0; mark < marks.count; mark++) {
        int node = diagram.markNodes[mark];
        radii[node] = Math.max(radii[node], marks.extent(mark) + 5);
      }
      nodes.separate(radii, box);
    }
  }

  /** A node has the same place on every plane, so its copies lie one above the other. */
  private void placeOnPlanes() {
    Vertices vertices = diagram.network.vertices();
    double inset = largest + 18;
    double depth = scene.width * Math.min(0.32, 0.1 + 0.025 * Math.sqrt(nodes.count())) + 2 * inset;
    double aside = inset;
    if (uses(Layout.BIP)) {
      depth = Math.max(depth, Math.min(0.6 * scene.width, 7.0 * nodes.count()) + 2 * inset);
      aside += 0.1 * scene.width;
    }
    double slant = SLANT * scene.width;
    double left = Scene.MARGIN;
    double right = scene.width - Scene.MARGIN;
    fit(new Box(left + aside, inset, right - left - slant - 2 * aside, depth - 2 * inset));
    for (int layer = 0, mark = 0; layer < vertices.layerCount(); layer++) {
      String name = Scene.shorten(vertices.layers().get(layer).name(), scene.width / 2.0);
      Box heading = new Box(left + slant, scene.bottom + 5, Scene.widthOf(name, 13, true), 16);
      headings.add(heading);
      scene.items.add(new Label(name, heading, 0, 13, true, Palette.INK));
      double top = scene.bottom + PLANE_HEADING;
      int end = vertices.layerStart(layer + 1);
      boolean empty = mark == marks.count || diagram.markVertices[mark] >= end;
      double bottom = top + (empty ? PLANE_HEADING : depth);
      scene.shape(
          "MLLLZ", PLANE, left + slant, top, right, top, right - slant, bottom, left, bottom);
      for (; mark < marks.count && diagram.markVertices[mark] < end; mark++) {
        int node = diagram.markNodes[mark];
        at.set(mark, nodes.x[node] + slant * (1 - nodes.y[node] / depth), top + nodes.y[node]);
      }
      scene.bottom = bottom;
    }
    scene.bottom += 12;
  }

  /** Seeds and hubs first. Returns how many labels found no room. */
  private int label(Box frame, List<Box> heads) {
    LabelPlacer placer =
        new LabelPlacer(scene, frame, heads, marks.count > 100 ? 10 : Scene.TEXT_SIZE);
    headings.forEach(placer::avoid);
    boolean all =
        settings.labels == Labels.ALL || (settings.labels == Labels.AUTO && diagram.whole);
    List<Integer> wanted = new ArrayList<>();
    for (int mark = 0; mark < marks.count; mark++) {
      placer.avoid(boxOf(mark));
      if (all || (marks.seeds[mark] && settings.labels != Labels.NONE)) {
        wanted.add(mark);
      }
    }
    wanted.sort(
        Comparator.comparingInt(
            mark ->
                marks.seeds[mark]
                    ? Integer.MIN_VALUE
                    : -diagram.neighbours[diagram.markNodes[mark]].length));
    Box bounds = nodes.bounds();
    boolean upright = settings.rotation % 180 == 0 && bounds.height() > bounds.width();
    int left = 0;
    for (int mark : wanted) {
      int node = diagram.markNodes[mark];
      double dx = nodes.x[node] - bounds.left() - bounds.width() / 2;
      double dy = nodes.y[node] - bounds.top() - bounds.height() / 2;
      double angle =
          uses(Layout.CIRC, Layout.CONC, Layout.BIP)
              ? StrictMath.atan2(uses(Layout.BIP) && (upright || diagram.stacked) ? 0 : dy, dx)
              : awayFromTies(mark);
      left += placer.place(marks.labels[mark], boxOf(mark), angle, marks.seeds[mark]) ? 0 : 1;
    }
    return left;
  }

  /** The middle of the widest angle between a mark's ties. */
  private double awayFromTies(int mark) {
    List<Double> angles = new ArrayList<>();
    for (Diagram.Tie tie : diagram.ties) {
      if ((tie.from == mark || tie.to == mark) && tie.relation != Diagram.COUPLING) {
        int other = tie.from + tie.to - mark;
        angles.add(
            other == mark
                ? -Math.PI / 2
                : StrictMath.atan2(at.y[other] - at.y[mark], at.x[other] - at.x[mark]));
      }
    }
    Collections.sort(angles);
    double widest = 0;
    double middle = 0;
    for (int i = 0; i < angles.size(); i++) {
      double next = i + 1 < angles.size() ? angles.get(i + 1) : angles.get(0) + 2 * Math.PI;
      if (next - angles.get(i) > widest) {
        widest = next - angles.get(i);
        middle = next - widest / 2;
      }
    }
    return middle;
  }

  private Box boxOf(int mark) {
    return new Box(at.x[mark], at.y[mark], 0, 0).grown(marks.extent(mark));
  }
}
