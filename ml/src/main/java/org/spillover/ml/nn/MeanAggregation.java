package org.spillover.ml.nn;

import org.jspecify.annotations.Nullable;
import org.spillover.Internal;

/** The neighbours' mean. */
@Internal
public final class MeanAggregation implements Aggregation {
  private Neighbourhoods last = Neighbourhoods.NONE;
  private int inputRows;

  @Override
  public Matrix forward(
      Matrix input, Neighbourhoods neighbourhoods, @Nullable Matrix edgeFeatures) {
    last = neighbourhoods;
    inputRows = input.rows();
    int width = input.columns();
    Matrix means = new Matrix(last.rows(), width);
    for (int row = 0; row < last.rows(); row++) {
      last.addMean(row, input.values(), width, means.values(), row * width);
    }
    return means;
  }

  @Override
  public Matrix backward(Matrix outputGradient) {
    int width = outputGradient.columns();
    Matrix byInput = new Matrix(inputRows, width);
    for (int row = 0; row < last.rows(); row++) {
      last.share(row, outputGradient.values(), row * width, width, byInput.values());
    }
    return byInput;
  }
}
