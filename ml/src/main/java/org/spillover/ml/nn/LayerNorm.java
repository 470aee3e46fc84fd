package org.spillover.ml.nn;

import java.util.Arrays;
import java.util.List;
import org.spillover.Internal;

/** Gives each row mean 0 and deviation 1, then a learned gain and bias (Ba et al., 2016). */
@Internal
public final class LayerNorm implements Step {
  private static final float EPSILON = 1e-5f;

  private final int width;
  private final Weights gain;
  private final Weights bias;
  private float[] normal = new float[0];
  private float[] scales = new float[0];

  public LayerNorm(int width) {
    this.width = width;
    gain = new Weights(width, false);
    bias = new Weights(width, false);
    Arrays.fill(gain.values, 1);
  }

  @Override
  public Matrix forward(Matrix input) {
    normal = input.values().clone();
    scales = new float[input.rows()];
    float[] output = new float[normal.length];
    for (int row = 0; row < scales.length; row++) {
      int start = row * width;
      float sum = 0;
      for (int at = start; at < start + width; at++) {
        sum += normal[at];
      }
      for (int at = start; at < start + width; at++) {
        normal[at] -= sum / width;
      }
      float variance = Rows.dot(normal, start, normal, start, width) / width;
      scales[row] = (float) (1 / Math.sqrt(variance + EPSILON));
      for (int column = 0; column < width; column++) {
        normal[start + column] *= scales[row];
        output[start + column] = normal[start + column] * gain.values[column] + bias.values[column];
      }
    }
    return new Matrix(input.rows(), width, output);
  }

  @Override
  public Matrix backward(Matrix outputGradient) {
    float[] values = outputGradient.values().clone();
    for (int row = 0; row < scales.length; row++) {
      int start = row * width;
      float sum = 0;
      for (int column = 0; column < width; column++) {
        bias.gradient[column] += values[start + column];
        gain.gradient[column] += values[start + column] * normal[start + column];
        values[start + column] *= gain.values[column];
        sum += values[start + column];
      }
      float mean = sum / width;
      float along = Rows.dot(values, start, normal, start, width) / width;
      for (int at = start; at < start + width; at++) {
        values[at] = scales[row] * (values[at] - mean - along * normal[at]);
      }
    }
    return new Matrix(scales.length, width, values);
  }

  @Override
  public List<Weights> weights() {
    return List.of(gain, bias);
  }
}
