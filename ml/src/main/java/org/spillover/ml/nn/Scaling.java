package org.spillover.ml.nn;

import java.util.List;
import org.spillover.Internal;

/** Gives each column mean 0 and deviation 1, as measured on the training data. */
@Internal
public final class Scaling {
  // The means, and then the deviations.
  private final float[] values;
  private final int width;

  public Scaling(float[] values) {
    this.values = values;
    width = values.length / 2;
  }

  public static Scaling of(List<Matrix> data) {
    int width = data.get(0).columns();
    double[] sums = new double[2 * width];
    long rows = 0;
    for (Matrix matrix : data) {
      rows += matrix.rows();
      for (int at = 0; at < matrix.values().length; at++) {
        double value = matrix.values()[at];
        sums[at % width] += value;
        sums[width + at % width] += value * value;
      }
    }
    float[] values = new float[2 * width];
    for (int column = 0; column < width; column++) {
      double mean = sums[column] / rows;
      double deviation = Math.sqrt(Math.max(0, sums[width + column] / rows - mean * mean));
      values[column] = (float) mean;
      values[width + column] = deviation > 1e-4 ? (float) deviation : 1;
    }
    return new Scaling(values);
  }

  public float[] values() {
    return values;
  }

  public Matrix apply(Matrix matrix) {
    Matrix scaled = new Matrix(matrix.rows(), width);
    for (int row = 0; row < matrix.rows(); row++) {
      for (int column = 0; column < width; column++) {
        scaled.set(
            row, column, (matrix.get(row, column) - values[column]) / values[width + column]);
      }
    }
    return scaled;
  }

  public double undo(int column, double scaled) {
    return scaled * values[width + column] + values[column];
  }
}
