package org.spillover.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.spillover.Draws;
import org.spillover.InvalidInputException;
import org.spillover.Text;

/** Places a diagram's nodes, in any unit. */
final class Layouts {
  private static final int SWEEPS = 4;
  private static final double COLUMN_HEIGHT = 1.4;

  private final Diagram diagram;
  private final Marks marks;
  private final Points points;

  private Layouts(Diagram diagram, Marks marks) {
    this.diagram = diagram;
    this.marks = marks;
    points = new Points(diagram.nodes.size());
  }

  static Points place(Diagram diagram, Marks marks, DrawingSettings settings) {
    Layouts layouts = new Layouts(diagram, marks);
    long key = Draws.at(Draws.mix(settings.randomSeed), -2_000);
    Points placed =
        settings.coordinates != null
            ? layouts.given(settings.coordinates)
            : switch (settings.layout) {
              case CIRC -> layouts.rings(List.of(layouts.inOrder()));
              case FORCE -> SpringLayout.of(diagram.neighbours, false, key);
              case STRESS -> SpringLayout.of(diagram.neighbours, true, key);
              case RAND -> layouts.random(key);
              case CONC -> layouts.concentric(settings.rings);
              case BIP -> layouts.columns();
            };
    placed.rotate(Math.PI * settings.rotation / 180);
    placed.mirror(settings.mirror);
    return placed;
  }

  private Points given(Map<String, double[]> coordinates) {
    for (int node = 0; node < points.count(); node++) {
      double[] point = coordinates.get(diagram.nodes.get(node));
      if (point == null) {
        throw new InvalidInputException(
            "node "
                + Text.quote(diagram.nodes.get(node))
                + " has no coordinates; give every node that is drawn an x and a y");
      }
      points.set(node, point[0], -point[1]);
    }
    return points;
  }

  private Points random(long key) {
    for (int node = 0; node < points.count(); node++) {
      points.set(
          node, Draws.unit(Draws.at(key, 2L * node)), Draws.unit(Draws.at(key, 2L * node + 1)));
    }
    return points;
  }

  /** By level, colour, and name with shorter numbers first. */
  private List<Integer> inOrder() {
    return IntStream.range(0, points.count())
        .boxed()
        .sorted(
            Comparator.<Integer>comparingInt(node -> marks.levels.ofNode[node])
                .thenComparingInt(node -> marks.groups[node])
                .thenComparing(node -> diagram.nodes.get(node).replaceFirst("\\d++$", ""))
                .thenComparingInt(node -> diagram.nodes.get(node).length())
                .thenComparing(diagram.nodes::get))
        .toList();
  }

  private List<List<Integer>> split(int[] classes) {
    List<Integer> order = inOrder();
    return Arrays.stream(classes)
        .sorted()
        .distinct()
        .mapToObj(wanted -> order.stream().filter(node -> classes[node] == wanted).toList())
        .toList();
  }

  private Points concentric(int asked) {
    if (asked == 0 && marks.levels.names.size() > 1) {
      return rings(split(marks.levels.ofNode));
    }
    int count = asked > 0 ? asked : Math.max(2, (int) Math.round(Math.sqrt(points.count() / 7.0)));
    List<Integer> byDegree = new ArrayList<>(inOrder());
    byDegree.sort(Comparator.comparingInt(node -> -diagram.neighbours[node].length));
    int[] rings = new int[points.count()];
    // A ring's share of the nodes grows with its radius.
    for (int rank = 0, ring = 1; rank < rings.length; rank++) {
      if (rank * count * (count + 1) >= rings.length * ring * (ring + 1)) {
        ring++;
      }
      rings[byDegree.get(rank)] = ring;
    }
    return rings(split(rings));
  }

  private Points rings(List<List<Integer>> rings) {
    int radius = rings.get(0).size() == 1 ? 0 : 1;
    for (List<Integer> ring : rings) {
      for (int i = 0; i < ring.size(); i++) {
        double angle = 2 * Math.PI * i / ring.size();
        points.set(ring.get(i), radius * StrictMath.sin(angle), -radius * StrictMath.cos(angle));
      }
      radius++;
    }
    return points;
  }

  /** Sorts each column by its neighbours' mean height in the others, to lessen crossings. */
  private Points columns() {
    List<List<Integer>> columns = split(marks.levels.ofNode);
    double[] wanted = new double[points.count()];
    for (int sweep = 0; sweep <= SWEEPS; sweep++) {
      for (int index = 0; index < columns.size(); index++) {
        List<Integer> column = new ArrayList<>(columns.get(index));
        for (int node : sweep == 0 ? List.<Integer>of() : column) {
          wanted[node] =
              Arrays.stream(diagram.neighbours[node])
                  .filter(other -> marks.levels.ofNode[other] != marks.levels.ofNode[node])
                  .mapToDouble(other -> points.y[other])
                  .average()
                  .orElse(points.y[node]);
        }
        column.sort(Comparator.comparingDouble(node -> wanted[node]));
        for (int i = 0; i < column.size(); i++) {
          double down = column.size() == 1 ? 0.5 : i / (column.size() - 1.0);
          points.set(
              column.get(i), index / Math.max(1.0, columns.size() - 1), COLUMN_HEIGHT * down);
        }
      }
    }
    return points;
  }
}
