package org.spillover.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.spillover.Draws;
import org.spillover.IntList;
import org.spillover.report.Scene.Box;

/**
 * The force and stress layouts. Each component is laid out alone, with edges about 1 long, and the
 * components are then set in rows. An iteration costs the square of a component's size.
 */
final class SpringLayout {
  private static final int ITERATIONS = 150;
  private static final double GRAVITY = 0.25;
  private static final double GAP = 1;

  /** Any share below 1 still lowers the stress, and bent paths straighten sooner. */
  private static final double OVERSHOOT = 0.8;

  // Stress falls only as one over the iterations, so small components get more of them.
  private static final int MOST_ITERATIONS = 1000;
  private static final int PAIR_STEPS = 10_000_000;

  private SpringLayout() {}

  static Points of(int[][] neighbours, boolean byStress, long key) {
    Points all = new Points(neighbours.length);
    List<int[]> components = components(neighbours);
    List<Points> parts = new ArrayList<>();
    double area = 0;
    double widest = 0;
    for (int[] members : components) {
      int[][] local = new int[members.length][];
      for (int i = 0; i < members.length; i++) {
        local[i] = neighbours[members[i]].clone();
        for (int j = 0; j < local[i].length; j++) {
          local[i][j] = Arrays.binarySearch(members, local[i][j]);
        }
      }
      Points part = byForces(local, Draws.at(key, members[0]));
      if (byStress) {
        majorize(part, local);
      }
      part.layFlat();
      parts.add(part);
      Box box = part.bounds();
      area += (box.width() + GAP) * (box.height() + GAP);
      widest = Math.max(widest, box.width());
    }
    double rowWidth = Math.max(widest, 1.15 * Math.sqrt(area));
    double left = 0;
    double top = 0;
    double bottom = 0;
    for (int index = 0; index < parts.size(); index++) {
      Points part = parts.get(index);
      Box box = part.bounds();
      if (left > 0 && left + box.width() > rowWidth) {
        left = 0;
        top = bottom + GAP;
      }
      for (int i = 0; i < part.count(); i++) {
        all.set(
            components.get(index)[i], left + part.x[i] - box.left(), top + part.y[i] - box.top());
      }
      left += box.width() + GAP;
      bottom = Math.max(bottom, top + box.height());
    }
    return all;
  }

  /** The largest first. */
  private static List<int[]> components(int[][] neighbours) {
    List<int[]> components = new ArrayList<>();
    boolean[] seen = new boolean[neighbours.length];
    for (int start = 0; start < seen.length; start++) {
      if (!seen[start]) {
        int[] steps = Diagram.distances(neighbours, start);
        IntList members = new IntList();
        for (int node = start; node < steps.length; node++) {
          if (steps[node] >= 0) {
            seen[node] = true;
            members.add(node);
          }
        }
        components.add(members.toArray());
      }
    }
    components.sort(Comparator.comparingInt(members -> -members.length));
    return components;
  }

  /** Fruchterman and Reingold's, with a pull to the centre that keeps long tails in. */
  private static Points byForces(int[][] neighbours, long key) {
    int count = neighbours.length;
    double side = Math.sqrt(count);
    Points points = new Points(count);
    for (int i = 0; i < count; i++) {
      points.set(
          i,
          side * (Draws.unit(Draws.at(key, 2L * i)) - 0.5),
          side * (Draws.unit(Draws.at(key, 2L * i + 1)) - 0.5));
    }
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      double left = 1 - (double) iteration / ITERATIONS;
      for (int node = 0; node < count; node++) {
        move(points, node, neighbours, 0.01 + 0.5 * side * left * left * left);
      }
    }
    double length = 0;
    int ends = 0;
    for (int node = 0; node < count; node++) {
      for (int other : neighbours[node]) {
        length += points.distance(node, other);
        ends++;
      }
    }
    for (int i = 0; length > 0 && i < count; i++) {
      points.set(i, points.x[i] * ends / length, points.y[i] * ends / length);
    }
    return points;
  }

  private static void move(Points points, int node, int[][] neighbours, double most) {
    double[] xs = points.x;
    double[] ys = points.y;
    double x = xs[node];
    double y = ys[node];
    double forceX = -GRAVITY * x;
    double forceY = -GRAVITY * y;
    for (int other = 0; other < xs.length; other++) {
      double dx = x - xs[other];
      double dy = y - ys[other];
      double push = 1 / (dx * dx + dy * dy + 1e-9);
      forceX += dx * push;
      forceY += dy * push;
    }
    for (int other : neighbours[node]) {
      // Weaker between hubs, so that a dense core does not collapse.
      int degree = Math.min(neighbours[node].length, neighbours[other].length);
      double pull = 2 * points.distance(node, other) / degree;
      forceX -= (x - xs[other]) * pull;
      forceY -= (y - ys[other]) * pull;
    }
    double step = Math.min(0.2, most / (Math.sqrt(forceX * forceX + forceY * forceY) + 1e-9));
    points.set(node, x + step * forceX, y + step * forceY);
  }

  /** Stress majorization, a node at a time (Gansner, Koren and North, 2004). */
  private static void majorize(Points points, int[][] neighbours) {
    int count = neighbours.length;
    int[][] steps = new int[count][];
    Arrays.setAll(steps, node -> Diagram.distances(neighbours, node));
    int iterations = Math.max(ITERATIONS, Math.min(MOST_ITERATIONS, PAIR_STEPS / count / count));
    for (int iteration = 0; count > 1 && iteration < iterations; iteration++) {
      for (int node = 0; node < count; node++) {
        double x = 0;
        double y = 0;
        double total = 0;
        for (int other = 0; other < count; other++) {
          if (other != node) {
            double wanted = steps[node][other];
            double weight = 1 / (wanted * wanted);
            double stretch = wanted / (points.distance(node, other) + 1e-12);
            x += weight * (points.x[other] + stretch * (points.x[node] - points.x[other]));
            y += weight * (points.y[other] + stretch * (points.y[node] - points.y[other]));
            total += weight;
          }
        }
        points.set(
            node,
            x / total + OVERSHOOT * (x / total - points.x[node]),
            y / total + OVERSHOOT * (y / total - points.y[node]));
      }
    }
  }
}
