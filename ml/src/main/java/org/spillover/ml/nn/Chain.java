package org.spillover.ml.nn;

import java.util.List;
import org.spillover.Internal;

/** Steps, one after another. */
@Internal
public final class Chain implements Step {
  private final List<Step> steps;

  public Chain(Step... steps) {
    this.steps = List.of(steps);
  }

  @Override
  public Matrix forward(Matrix input) {
    Matrix values = input;
    for (Step step : steps) {
      values = step.forward(values);
    }
    return values;
  }

  @Override
  public Matrix backward(Matrix outputGradient) {
    Matrix gradient = outputGradient;
    for (int step = steps.size() - 1; step >= 0; step--) {
      gradient = steps.get(step).backward(gradient);
    }
    return gradient;
  }

  @Override
  public List<Weights> weights() {
    return steps.stream().flatMap(step -> step.weights().stream()).toList();
  }
}
