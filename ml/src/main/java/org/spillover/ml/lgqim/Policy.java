package org.spillover.ml.lgqim;

import org.spillover.Progress;
import org.spillover.ml.nn.Matrix;

/** Values candidates by their features; the best is the next seed. */
interface Policy {
  Matrix values(Matrix features);

  static Policy byColumn(int column) {
    return features -> features.columnRange(column, column + 1);
  }

  static int bestRow(Matrix values) {
    int best = 0;
    for (int row = 1; row < values.rows(); row++) {
      best = values.get(row, 0) > values.get(best, 0) ? row : best;
    }
    return best;
  }

  default int[] choose(Candidates candidates, int k, Progress progress) {
    candidates.clear();
    int[] seeds = new int[k];
    for (int rank = 0; rank < k; rank++) {
      int[] vertices = candidates.vertices();
      seeds[rank] = vertices[bestRow(values(candidates.features(vertices)))];
      candidates.addSeed(seeds[rank]);
      progress.advance(rank + 1, k);
    }
    return seeds;
  }
}
