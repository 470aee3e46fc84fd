package org.spillover.ml.nn;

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

  /** The values themselves. */
  public float[] values() {
    return values;
  }

  public float[] gradient() {
    return gradient;
  }
}
