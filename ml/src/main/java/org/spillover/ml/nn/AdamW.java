package org.spillover.ml.nn;

import java.util.Arrays;
import java.util.List;
import org.spillover.Internal;

/** Adam with decoupled weight decay (Loshchilov and Hutter, 2019) and a clipped gradient. */
@Internal
public final class AdamW {
  private static final float MEAN_KEPT = 0.9f;
  private static final float SQUARE_KEPT = 0.999f;
  private static final float EPSILON = 1e-8f;

  private final List<Weights> all;
  private final double decay;
  private final double largestNorm;
  // For each value, its gradient's running mean and then the running mean of the square.
  private final float[] state;

  /** Biases and gains do not decay. The norm is that of all the gradients together. */
  public AdamW(List<Weights> weights, double decay, double largestNorm) {
    all = List.copyOf(weights);
    this.decay = decay;
    this.largestNorm = largestNorm;
    state = new float[2 * all.stream().mapToInt(part -> part.values.length).sum()];
  }

  /** Moves the weights, and sets their gradients to 0. */
  public void step(int stepsBefore, double learningRate) {
    double squares = 0;
    for (Weights weights : all) {
      for (float gradient : weights.gradient) {
        squares += (double) gradient * gradient;
      }
    }
    float clip = (float) Math.min(1, largestNorm / Math.sqrt(squares));
    float rate =
        (float)
            (learningRate
                * Math.sqrt(1 - StrictMath.pow(SQUARE_KEPT, stepsBefore + 1.0))
                / (1 - StrictMath.pow(MEAN_KEPT, stepsBefore + 1.0)));
    int at = 0;
    for (Weights weights : all) {
      float kept = weights.decays ? (float) (1 - learningRate * decay) : 1;
      for (int i = 0; i < weights.values.length; i++, at += 2) {
        float gradient = clip * weights.gradient[i];
        state[at] = MEAN_KEPT * state[at] + (1 - MEAN_KEPT) * gradient;
        state[at + 1] = SQUARE_KEPT * state[at + 1] + (1 - SQUARE_KEPT) * gradient * gradient;
        weights.values[i] =
            kept * weights.values[i]
                - rate * state[at] / ((float) Math.sqrt(state[at + 1]) + EPSILON);
      }
      Arrays.fill(weights.gradient, 0);
    }
  }

  /** The running means themselves, which a checkpoint needs. */
  public float[] state() {
    return state;
  }
}
