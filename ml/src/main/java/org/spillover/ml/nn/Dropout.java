package org.spillover.ml.nn;

import org.spillover.Draws;
import org.spillover.Internal;

/** Drops values at random and scales the rest to keep the mean. Off until {@link #drawFrom}. */
@Internal
public final class Dropout implements Step {
  private final double rate;
  private boolean on;
  private long key;

  public Dropout(double rate) {
    this.rate = rate;
  }

  /** The passes from now on drop the values that this key picks. */
  public void drawFrom(long value) {
    key = value;
    on = rate > 0;
  }

  public void turnOff() {
    on = false;
  }

  @Override
  public Matrix forward(Matrix input) {
    if (!on) {
      return input;
    }
    float scale = (float) (1 / (1 - rate));
    long bound = (long) (rate * 0x1p53);
    float[] values = input.values().clone();
    for (int at = 0; at < values.length; at++) {
      values[at] *= scale * (float) ((bound - 1 - (Draws.at(key, at) >>> 11)) >>> 63);
    }
    return new Matrix(input.rows(), input.columns(), values);
  }

  @Override
  public Matrix backward(Matrix outputGradient) {
    return forward(outputGradient);
  }
}
