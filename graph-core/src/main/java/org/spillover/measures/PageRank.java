package org.spillover.measures;

import java.util.Arrays;

/**
 * Where a walker stays who follows edges in proportion to their weights, and otherwise, or at a
 * dead end, jumps to any vertex. Stops when the values, of sum 1, change by at most 1e-11 in all.
 */
final class PageRank {
  private static final double TOLERANCE = 1e-11;
  private static final int MOST_STEPS = 10_000;

  private PageRank() {}

  static Centrality of(Sparse matrix, double damping) {
    double[] strengths = matrix.rowSums();
    double[] ranks = new double[matrix.size];
    double[] shares = new double[matrix.size];
    double[] received = new double[matrix.size];
    Arrays.fill(ranks, 1.0 / matrix.size);
    double change = 1;
    for (int step = 0; step < MOST_STEPS && change > TOLERANCE; step++) {
      double stuck = 0;
      for (int vertex = 0; vertex < ranks.length; vertex++) {
        if (strengths[vertex] > 0) {
          shares[vertex] = ranks[vertex] / strengths[vertex];
        } else {
          stuck += ranks[vertex];
        }
      }
      matrix.spread(shares, received);
      double jump = (1 - damping + damping * stuck) / matrix.size;
      change = 0;
      for (int vertex = 0; vertex < ranks.length; vertex++) {
        double next = jump + damping * received[vertex];
        change += Math.abs(next - ranks[vertex]);
        ranks[vertex] = next;
      }
    }
    return new Centrality(ranks, change <= TOLERANCE);
  }
}
