package org.spillover.ml.nn;

import org.jspecify.annotations.Nullable;
import org.spillover.Internal;

/** Each column's largest value among the neighbours. The first of equals takes the gradient. */
@Internal
public final class MaxAggregation implements Aggregation {
  private static final int NONE = -1;

  private int[] sources = new int[0];
  private int inputRows;

  @Override
  public Matrix forward(Matrix input, Neighbourhoods lists, @Nullable Matrix edgeFeatures) {
    int width = input.columns();
    float[] values = input.values();
    Matrix output = new Matrix(lists.rows(), width);
    inputRows = input.rows();
    sources = new int[output.values().length];
    for (int row = 0; row < lists.rows(); row++) {
      for (int column = 0; column < width; column++) {
        int best = NONE;
        for (int entry = lists.starts[row]; entry < lists.starts[row + 1]; entry++) {
          int at = lists.neighbours[entry] * width + column;
          best = best == NONE || values[at] > values[best] ? at : best;
        }
        sources[row * width + column] = best;
        output.values()[row * width + column] = best == NONE ? 0 : values[best];
      }
    }
    return output;
  }

  @Override
  public Matrix backward(Matrix outputGradient) {
    Matrix byInput = new Matrix(inputRows, outputGradient.columns());
    for (int at = 0; at < sources.length; at++) {
      if (sources[at] != NONE) {
        byInput.values()[sources[at]] += outputGradient.values()[at];
      }
    }
    return byInput;
  }
}
