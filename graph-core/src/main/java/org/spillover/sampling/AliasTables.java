package org.spillover.sampling;

import java.io.Serializable;
import org.spillover.network.InEdges;

/**
 * Picks one edge of a group in proportion to its weight in constant time (Vose, 1991). Costs 8
 * bytes an edge, and exists only if some LT vertex has unequal in-weights.
 */
final class AliasTables implements Serializable {
  private static final long serialVersionUID = 1;

  private final InEdges edges;
  private final float[] keepChances;
  private final int[] aliases;

  AliasTables(InEdges edges) {
    this.edges = edges;
    keepChances = new float[edges.count()];
    aliases = new int[edges.count()];
  }

  /** Fills the table of a group whose weights are not all 0. */
  void prepare(int group) {
    int start = edges.groupStarts()[group];
    int degree = edges.groupStarts()[group + 1] - start;
    double scale = degree / edges.totalWeight(group);
    double[] heights = new double[degree];
    // Columns below the mean stack up from the front, the others from the back.
    int[] stacks = new int[degree];
    int low = 0;
    int high = degree;
    for (int column = 0; column < degree; column++) {
      heights[column] = scale * edges.weight(group, start + column);
      stacks[heights[column] < 1 ? low++ : --high] = column;
      keepChances[start + column] = 1;
    }
    while (low > 0 && high < degree) {
      int shorter = stacks[--low];
      int taller = stacks[high];
      keepChances[start + shorter] = (float) heights[shorter];
      aliases[start + shorter] = start + taller;
      heights[taller] -= 1 - heights[shorter];
      if (heights[taller] < 1) {
        high++;
        stacks[low++] = taller;
      }
    }
  }

  int pick(int uniformEdge, double unit) {
    return unit < keepChances[uniformEdge] ? uniformEdge : aliases[uniformEdge];
  }
}
