package org.spillover.measures;

import java.util.Arrays;
import org.spillover.IntList;

/**
 * The leading left eigenvector by power iteration from equal values. Each step also keeps a share
 * of the old vector, which shifts the spectrum, so that it cannot oscillate on a bipartite or
 * periodic network. Stops when the vector, of sum 1, changes by at most 1e-10 in all.
 */
record Eigenvector(Centrality centrality, double eigenvalue) {
  private static final double TOLERANCE = 1e-10;
  private static final double KEPT = 0.25;
  private static final int LEAST_STEPS = 2000;
  private static final int MOST_STEPS = 1_000_000;
  private static final long WORK = 1_000_000_000;
  // Smaller values would become subnormal numbers, on which arithmetic is very slow.
  private static final double NEGLIGIBLE = 1e-200;

  static Outcome<Eigenvector> of(Sparse matrix) {
    if (!hasCycle(matrix)) {
      return Outcome.undefined(
          "the network has no cycle, so every eigenvalue is 0; use PageRank, or --undirected");
    }
    long steps =
        Math.max(
            LEAST_STEPS, Math.min(MOST_STEPS, WORK / ((long) matrix.size + matrix.entryCount())));
    double[] vector = new double[matrix.size];
    double[] product = new double[matrix.size];
    Arrays.fill(vector, 1.0 / matrix.size);
    double eigenvalue = 0;
    double change = 1;
    for (int step = 0; step < steps && change > TOLERANCE; step++) {
      matrix.spread(vector, product);
      eigenvalue = 0;
      for (double part : product) {
        eigenvalue += part;
      }
      double scale = (1 - KEPT) / eigenvalue;
      change = 0;
      for (int vertex = 0; vertex < vector.length; vertex++) {
        double next = KEPT * vector[vertex] + scale * product[vertex];
        change += Math.abs(next - vector[vertex]);
        vector[vertex] = next < NEGLIGIBLE ? 0 : next;
      }
    }
    return Outcome.of(new Eigenvector(new Centrality(vector, change <= TOLERANCE), eigenvalue));
  }

  /** Peels off vertices without in-edges of positive weight; what stays holds a cycle. */
  private static boolean hasCycle(Sparse matrix) {
    int[] waiting = new int[matrix.size];
    for (int entry = 0; entry < matrix.entryCount(); entry++) {
      waiting[matrix.columns[entry]] += matrix.values[entry] > 0 ? 1 : 0;
    }
    IntList peeled = new IntList();
    for (int vertex = 0; vertex < matrix.size; vertex++) {
      if (waiting[vertex] == 0) {
        peeled.add(vertex);
      }
    }
    for (int next = 0; next < peeled.size(); next++) {
      int row = peeled.get(next);
      for (int entry = matrix.starts[row]; entry < matrix.starts[row + 1]; entry++) {
        if (matrix.values[entry] > 0 && --waiting[matrix.columns[entry]] == 0) {
          peeled.add(matrix.columns[entry]);
        }
      }
    }
    return peeled.size() < matrix.size;
  }
}
