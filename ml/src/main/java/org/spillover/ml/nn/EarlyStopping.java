package org.spillover.ml.nn;

import java.util.List;
import org.spillover.Internal;

/** Keeps the weights of the epoch with the least validation loss, and says when to stop. */
@Internal
public final class EarlyStopping {
  private final List<Weights> weights;
  private final int patience;
  private List<float[]> best = List.of();
  private double least = Double.POSITIVE_INFINITY;
  private int epochs;
  private int bestEpoch;

  public EarlyStopping(List<Weights> weights, int patience) {
    this.weights = List.copyOf(weights);
    this.patience = patience;
  }

  /** Call it after each epoch. */
  public void observe(double validationLoss) {
    epochs++;
    if (validationLoss < least) {
      least = validationLoss;
      bestEpoch = epochs;
      best = weights.stream().map(part -> part.values.clone()).toList();
    }
  }

  public boolean isDone() {
    return epochs - bestEpoch >= patience;
  }

  /** Puts the best weights back, and returns their epoch, counted from 1. */
  public int restoreBest() {
    for (int part = 0; part < best.size(); part++) {
      System.arraycopy(best.get(part), 0, weights.get(part).values, 0, best.get(part).length);
    }
    return bestEpoch;
  }
}
