package org.spillover.measures;

import java.util.Arrays;

/**
 * The sums behind the clustering coefficients of De Domenico et al. (Physical Review X 3, 2013),
 * over triples of distinct vertices and by how many layers a triple spans. Each edge is held at its
 * end of lower degree, so triangles take O(m^1.5) time whatever the hubs.
 */
final class Triples {
  private static final String NO_PATH = "no path of two edges joins three vertices";

  // Indexed by the number of layers less one; they add up to tr(A^3) and tr(AFA).
  private final double[] closed = new double[3];
  private final double[] paths = new double[3];
  private final Sparse out;
  private final Sparse in;
  private final int[] layerOf;
  private final int[] starts;
  private final int[] higher;
  private final double[] there;
  private final double[] back;

  private Triples(Sparse matrix, int[] layerOf) {
    out = matrix;
    in = matrix.transposed();
    this.layerOf = layerOf;
    starts = new int[matrix.size + 1];
    higher = new int[matrix.entryCount()];
    there = new double[higher.length];
    back = new double[higher.length];
    for (int vertex = 0; vertex < matrix.size; vertex++) {
      addPathsThrough(vertex);
    }
    addTriangles();
  }

  /** The sums by number of layers, with the weight by which the coefficient is scaled. */
  record Sums(Spans closed, Spans paths, double largestWeight) {
    Outcome<Double> clustering(Spans factors) {
      return Outcome.ratio(
          closed.times(factors),
          paths.times(factors) * largestWeight,
          paths.times(Spans.EQUAL) > 0 ? "every path of two edges has the factor 0" : NO_PATH);
    }
  }

  /** A number each for triples in one, two and three layers. */
  record Spans(double one, double two, double three) {
    static final Spans EQUAL = new Spans(1, 1, 1);

    double times(Spans other) {
      return one * other.one + two * other.two + three * other.three;
    }
  }

  static Sums count(Sparse matrix, int[] layerOf) {
    Triples all = new Triples(matrix, layerOf);
    return new Sums(
        new Spans(all.closed[0], all.closed[1], all.closed[2]),
        new Spans(all.paths[0], all.paths[1], all.paths[2]),
        matrix.largest());
  }

  /** The overlay coefficient, whose traces also count the walks that use the diagonal. */
  static Outcome<Double> overlay(Sparse byNode, int layers) {
    Triples all = new Triples(byNode, new int[byNode.size]);
    double cubed = all.closed[0];
    double open = all.paths[0];
    double returning = 0;
    for (int node = 0; node < byNode.size; node++) {
      double self = byNode.get(node, node);
      for (int entry = byNode.starts[node]; entry < byNode.starts[node + 1]; entry++) {
        int other = byNode.columns[entry];
        double roundTrip = byNode.values[entry] * byNode.get(other, node);
        returning += roundTrip;
        cubed += (other == node ? 1 : 3) * self * roundTrip;
        open += other == node ? 0 : byNode.values[entry] * (self + byNode.get(other, other));
      }
    }
    return Outcome.ratio(
        cubed, (layers * open + (layers - 1) * returning) * byNode.largest(), NO_PATH);
  }

  /** The weights to and from some of a vertex's neighbours. */
  private static final class Side {
    double to;
    double from;

    double pathsWith(double otherTo, double otherFrom) {
      return otherTo * from + otherFrom * to;
    }

    void add(double moreTo, double moreFrom) {
      to += moreTo;
      from += moreFrom;
    }
  }

  // Pairs each neighbour with those before it: no subtraction, so an empty sum is exactly 0.
  private void addPathsThrough(int vertex) {
    Side own = new Side();
    Side current = new Side();
    Side earlier = new Side();
    int currentLayer = -1;
    int kept = starts[vertex];
    int nextOut = out.starts[vertex];
    int nextIn = in.starts[vertex];
    while (nextOut < out.starts[vertex + 1] || nextIn < in.starts[vertex + 1]) {
      int target = nextOut < out.starts[vertex + 1] ? out.columns[nextOut] : Integer.MAX_VALUE;
      int source = nextIn < in.starts[vertex + 1] ? in.columns[nextIn] : Integer.MAX_VALUE;
      int other = Math.min(target, source);
      double to = other == target ? out.values[nextOut++] : 0;
      double from = other == source ? in.values[nextIn++] : 0;
      if (other == vertex) {
        continue;
      }
      if (layerOf[other] != currentLayer) {
        earlier.add(current.to, current.from);
        current = new Side();
        currentLayer = layerOf[other];
      }
      int away = currentLayer == layerOf[vertex] ? 0 : 1;
      paths[away] += own.pathsWith(to, from);
      paths[1] += current.pathsWith(to, from);
      paths[1 + away] += earlier.pathsWith(to, from);
      (away == 0 ? own : current).add(to, from);
      if (rank(other) > rank(vertex)) {
        higher[kept] = other;
        there[kept] = to;
        back[kept++] = from;
      }
    }
    starts[vertex + 1] = kept;
  }

  private long rank(int vertex) {
    long degree = (long) out.starts[vertex + 1] - out.starts[vertex];
    return (degree + in.starts[vertex + 1] - in.starts[vertex]) << 31 | vertex;
  }

  private void addTriangles() {
    int[] entryOf = new int[out.size];
    Arrays.fill(entryOf, -1);
    for (int u = 0; u < out.size; u++) {
      for (int uv = starts[u]; uv < starts[u + 1]; uv++) {
        entryOf[higher[uv]] = uv;
      }
      for (int uv = starts[u]; uv < starts[u + 1]; uv++) {
        int v = higher[uv];
        for (int vx = starts[v]; vx < starts[v + 1]; vx++) {
          int x = higher[vx];
          int ux = entryOf[x];
          if (ux >= starts[u]) {
            int span =
                (layerOf[v] == layerOf[u] ? 0 : 1)
                    + (layerOf[x] == layerOf[u] || layerOf[x] == layerOf[v] ? 0 : 1);
            closed[span] +=
                3 * (there[uv] * there[vx] * back[ux] + there[ux] * back[vx] * back[uv]);
          }
        }
      }
    }
  }
}
