package org.spillover.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.spillover.Text;
import org.spillover.diffusion.CampaignPlan;
import org.spillover.diffusion.SpreadEstimate;
import org.spillover.network.InEdges;
import org.spillover.network.Vertices;
import org.spillover.report.Scene.Box;
import org.spillover.report.Scene.Pen;

/** Draws a network by its largest layers: a bar for each, and the edges between them. */
final class LayerSummary {
  private static final double ROW = 40;
  private static final double CELL = 96;
  private static final double LONGEST_NAME = 130;
  private static final Pen ALL = new Pen(Palette.PALE, Palette.GREY, 1, 0);
  private static final Pen REACHED = Pen.filled(Palette.category(0));

  private final Vertices vertices;
  private final Scene scene;
  private final List<Integer> layers = new ArrayList<>();
  private final double left;

  LayerSummary(Vertices vertices, Scene scene) {
    this.vertices = vertices;
    this.scene = scene;
    for (int layer = 0; layer < vertices.layerCount(); layer++) {
      layers.add(layer);
    }
    int most = (int) ((scene.width - 3 * Scene.MARGIN - LONGEST_NAME) / CELL);
    if (layers.size() > most) {
      layers.sort(Comparator.comparingInt(layer -> -vertices.layerSize(layer)));
      layers.subList(most, layers.size()).clear();
      Collections.sort(layers);
      scene.caption(
          "The " + most + " largest of " + Text.count(vertices.layerCount()) + " layers.");
    }
    double longest = 0;
    for (int layer : layers) {
      longest = Math.max(longest, Scene.widthOf(name(layer, LONGEST_NAME), Scene.TEXT_SIZE, false));
    }
    left = Scene.MARGIN + longest + 10;
  }

  private String name(int layer, double most) {
    return Scene.shorten(vertices.layers().get(layer).name(), most);
  }

  /** The layers' sizes, seeds and spread. A bar is filled only where spread counts vertices. */
  void drawSpread(int[] seeds, CampaignPlan plan, SpreadEstimate spread) {
    int[] seedsIn = new int[vertices.layerCount()];
    for (int seed : plan.startingVertices(seeds)) {
      seedsIn[vertices.layerOf(seed)]++;
    }
    for (int layer : layers) {
      String text = ", " + Text.count(seedsIn[layer]) + " seeded";
      if (!plan.countsNodes()) {
        double part = spread.spread(layer);
        text += plan.hasValues() ? ", value reached " : ", reached ";
        text += part < 1000 || part > 1e15 ? Legend.number(part) : Text.count(Math.round(part));
      }
      bar(layer, text, plan.hasWorths() ? 0 : spread.spread(layer));
    }
    Legend legend = new Legend();
    legend.heading("Vertices");
    legend.mark("all", 1, 6, ALL);
    if (!plan.hasWorths()) {
      legend.mark("reached, on average", 1, 6, REACHED);
    }
    legend.draw(scene);
  }

  private void bar(int layer, String more, double reached) {
    int largest = 1;
    for (int other : layers) {
      largest = Math.max(largest, vertices.layerSize(other));
    }
    double unit = (scene.width - Scene.MARGIN - left) / largest;
    int size = vertices.layerSize(layer);
    double top = scene.bottom + 20;
    String text = Text.count(size) + " vertices" + more;
    scene.text(Scene.shorten(text, unit * largest), left, top - 9, 0, Palette.GREY);
    scene.text(name(layer, LONGEST_NAME), left - 10, top + 8, 1, Palette.INK);
    scene.rectangle(new Box(left, top, unit * size, 16), ALL);
    if (reached > 0) {
      scene.rectangle(new Box(left, top, unit * Math.min(size, reached), 16), REACHED);
    }
    scene.bottom += ROW;
  }

  /** The layers' sizes, and a table of the edges from each to each. */
  void drawEdges(InEdges edges) {
    long[][] counts = new long[layers.size()][];
    long most = 1;
    for (int to = 0; to < counts.length; to++) {
      int layer = layers.get(to);
      bar(layer, "", 0);
      counts[to] = new long[vertices.layerCount()];
      int end = edges.groupStarts()[2 * vertices.layerStart(layer + 1)];
      for (int edge = edges.groupStarts()[2 * vertices.layerStart(layer)]; edge < end; edge++) {
        counts[to][vertices.layerOf(edges.sources()[edge])]++;
      }
      for (int from : layers) {
        most = Math.max(most, counts[to][from]);
      }
    }
    scene.bottom += 14;
    scene.caption("Edges from the row's layer to the column's; an undirected one counts each way.");
    for (int to = 0; to < counts.length; to++) {
      double middle = left + (to + 0.5) * CELL;
      scene.text(name(layers.get(to), CELL - 6), middle, scene.bottom + 12, 0.5, Palette.INK);
    }
    scene.bottom += 24;
    for (int from : layers) {
      double y = scene.bottom + ROW / 2;
      scene.text(name(from, LONGEST_NAME), left - 10, y, 1, Palette.INK);
      for (int to = 0; to < counts.length; to++) {
        double share = (double) counts[to][from] / most;
        Box cell = new Box(left + to * CELL, scene.bottom, CELL, ROW);
        scene.rectangle(cell, new Pen(Palette.shade(share), Palette.WHITE, 2, 0));
        int ink = share > 0.5 ? Palette.WHITE : Palette.INK;
        scene.text(Text.count(counts[to][from]), cell.left() + CELL / 2, y, 0.5, ink);
      }
      scene.bottom += ROW;
    }
    scene.bottom += 8;
    Legend legend = new Legend();
    legend.heading("Edges");
    legend.shades("0", Text.count(most));
    legend.draw(scene);
  }
}
