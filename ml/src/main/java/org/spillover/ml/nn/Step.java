package org.spillover.ml.nn;

import java.util.List;
import org.spillover.Internal;

/** A part of a model that treats each row alone. It remembers its last forward pass. */
@Internal
public interface Step {
  Matrix forward(Matrix input);

  /** Takes the loss's gradient by the output, adds to the weights', and returns the input's. */
  Matrix backward(Matrix outputGradient);

  default List<Weights> weights() {
    return List.of();
  }
}
