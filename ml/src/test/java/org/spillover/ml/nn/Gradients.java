package org.spillover.ml.nn;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.DoubleSupplier;

/** Checks gradients by finite differences. */
public final class Gradients {
  private static final float STEP = 1e-3f;

  private Gradients() {}

  public static Matrix random(long seed, int rows, int columns) {
    Random random = new Random(seed);
    Matrix matrix = new Matrix(rows, columns);
    for (int i = 0; i < rows * columns; i++) {
      matrix.values()[i] = (float) random.nextDouble(-1, 1);
    }
    return matrix;
  }

  /** A loss whose gradient by {@code output} is {@code weights}. */
  public static double dot(Matrix output, Matrix weights) {
    double sum = 0;
    for (int i = 0; i < weights.values().length; i++) {
      sum += (double) output.values()[i] * weights.values()[i];
    }
    return sum;
  }

  /**
   * Moves each value in place. At a ReLU's kink the slope may be anything between its two sides'.
   */
  public static void check(float[] values, float[] gradient, DoubleSupplier loss) {
    double centre = loss.getAsDouble();
    double tolerance = 3e-3 * Math.max(1, Math.abs(centre));
    double largest = 0;
    for (int i = 0; i < values.length; i++) {
      float kept = values[i];
      values[i] = kept + STEP;
      double up = (loss.getAsDouble() - centre) / STEP;
      values[i] = kept - STEP;
      double down = (centre - loss.getAsDouble()) / STEP;
      values[i] = kept;
      assertThat((double) gradient[i])
          .as("value %d", i)
          .isBetween(Math.min(up, down) - tolerance, Math.max(up, down) + tolerance);
      largest = Math.max(largest, Math.abs(gradient[i]));
    }
    assertThat(largest).as("a gradient large enough to tell").isGreaterThan(10 * tolerance);
  }

  public static void checkParameters(DenseStack stack, float[] gradient, DoubleSupplier loss) {
    float[] parameters = stack.parameters();
    check(
        parameters,
        gradient,
        () -> {
          stack.setParameters(parameters);
          return loss.getAsDouble();
        });
    stack.setParameters(parameters);
  }
}
