package org.spillover.measures;

import java.util.Comparator;
import java.util.PriorityQueue;

/** A value for each vertex. In a single layer's measures, 0 is that layer's first vertex. */
public final class Centrality {
  private final double[] values;
  private final boolean converged;

  Centrality(double[] values, boolean converged) {
    this.values = values;
    this.converged = converged;
  }

  public double value(int vertex) {
    return values[vertex];
  }

  public double[] values() {
    return values.clone();
  }

  /** False if an iteration ran out of steps; the values are then its last ones. */
  public boolean converged() {
    return converged;
  }

  /** At most so many vertices, the most central first, and the lower number first among equals. */
  public int[] top(int count) {
    PriorityQueue<Integer> best =
        new PriorityQueue<>(
            Comparator.<Integer>comparingDouble(vertex -> values[vertex])
                .thenComparing(Comparator.reverseOrder()));
    for (int vertex = 0; vertex < values.length; vertex++) {
      best.add(vertex);
      if (best.size() > count) {
        best.remove();
      }
    }
    int[] order = new int[best.size()];
    for (int rank = order.length - 1; rank >= 0; rank--) {
      order[rank] = best.remove();
    }
    return order;
  }
}
