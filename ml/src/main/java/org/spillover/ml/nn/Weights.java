package org.spillover.ml.nn;

import org.spillover.Draws;
import org.spillover.Internal;

/** Learned values, and the gradient that backward passes have added up since the last step. */
@Internal
public final class Weights {
  final float[] values;
  final float[] gradient;
  final boolean decays;

  Weights(int count, boolean decays) {
    values = new float[count];
    gradient = new float[count];
    this.decays = decays;
  }

  /** A matrix that starts as Glorot's, drawn from {@code key}. */
  static Weights glorot(long key, int rows, int columns) {
    Weights weights = new Weights(rows * columns, true);
    double bound = Math.sqrt(6.0 / (rows + columns));
    for (int at = 0; at < weights.values.length; at++) {
      weights.values[at] = (float) (bound * (2 * Draws.unit(Draws.at(key, at)) - 1));
    }
    return weights;
  }

  /** The values themselves. */
  public float[] values() {
    return values;
  }

  public float[] gradient() {
    return gradient;
  }
}
