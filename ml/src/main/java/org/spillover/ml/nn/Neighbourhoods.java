package org.spillover.ml.nn;

import org.spillover.Internal;
import org.spillover.Parallel;

/**
 * For each output row, its own input row and its neighbours' rows, which may repeat. Averaging over
 * them is a sparse product of our own: ND4J's gather is too slow for it, and its gradient is wrong.
 */
@Internal
public final class Neighbourhoods {
  static final Neighbourhoods NONE = new Neighbourhoods(new int[0], new int[1], new int[0]);

  private static final int ROWS_A_TASK = 1024;

  final int[] selves;
  final int[] starts;
  final int[] neighbours;

  /** Row i's neighbours are at {@code starts[i]} up to {@code starts[i + 1]}. */
  public Neighbourhoods(int[] selves, int[] starts, int[] neighbours) {
    this.selves = selves;
    this.starts = starts;
    this.neighbours = neighbours;
  }

  public int rows() {
    return selves.length;
  }

  /** Each row's own input, beside the mean of its neighbours'. */
  Matrix gather(Matrix input, int threads) {
    Matrix joined = new Matrix(selves.length, 2 * input.columns());
    Parallel.run(
        threads,
        (selves.length + ROWS_A_TASK - 1) / ROWS_A_TASK,
        (worker, task) -> {
          for (int row = task * ROWS_A_TASK;
              row < Math.min(selves.length, (task + 1) * ROWS_A_TASK);
              row++) {
            gatherRow(row, input.values(), input.columns(), joined.values());
          }
        });
    return joined;
  }

  private void gatherRow(int row, float[] input, int width, float[] joined) {
    System.arraycopy(input, selves[row] * width, joined, 2 * row * width, width);
    addMean(row, input, width, joined, (2 * row + 1) * width);
  }

  /** Adds the mean of a row's neighbours to the output at {@code to}. */
  void addMean(int row, float[] input, int width, float[] output, int to) {
    float share = 1f / Math.max(1, starts[row + 1] - starts[row]);
    for (int at = starts[row]; at < starts[row + 1]; at++) {
      Rows.add(input, neighbours[at] * width, share, output, to, width);
    }
  }

  /** The transpose of {@link #addMean}. */
  void share(int row, float[] output, int from, int width, float[] input) {
    float share = 1f / Math.max(1, starts[row + 1] - starts[row]);
    for (int at = starts[row]; at < starts[row + 1]; at++) {
      Rows.add(output, from, share, input, neighbours[at] * width, width);
    }
  }

  /** The transpose of {@link #gather}. */
  Matrix scatter(Matrix joined, int inputRows) {
    int width = joined.columns() / 2;
    Matrix input = new Matrix(inputRows, width);
    for (int row = 0; row < selves.length; row++) {
      Rows.add(joined.values(), 2 * row * width, 1, input.values(), selves[row] * width, width);
      share(row, joined.values(), (2 * row + 1) * width, width, input.values());
    }
    return input;
  }
}
