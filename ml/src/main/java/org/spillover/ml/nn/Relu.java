package org.spillover.ml.nn;

import org.spillover.Internal;

/** Sets negative values to 0. */
@Internal
public final class Relu implements Step {
  private Matrix lastOutput = Matrix.EMPTY;

  @Override
  public Matrix forward(Matrix input) {
    float[] values = input.values().clone();
    for (int at = 0; at < values.length; at++) {
      values[at] = Math.max(0, values[at]);
    }
    lastOutput = new Matrix(input.rows(), input.columns(), values);
    return lastOutput;
  }

  @Override
  public Matrix backward(Matrix outputGradient) {
    float[] values = outputGradient.values().clone();
    float[] output = lastOutput.values();
    for (int at = 0; at < values.length; at++) {
      // 1 for a positive output and 0 for 0, without a branch that would be a coin toss.
      values[at] *= (float) (-Float.floatToRawIntBits(output[at]) >>> 31);
    }
    return new Matrix(outputGradient.rows(), outputGradient.columns(), values);
  }
}
