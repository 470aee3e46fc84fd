package org.spillover.ml.nn;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillover.Internal;

/** Makes one row of each neighbourhood, 0 for an empty one. It remembers its last forward pass. */
@Internal
public interface Aggregation {
  /** Edge features have a row for each entry of the neighbour list. Not every kind reads them. */
  Matrix forward(Matrix input, Neighbourhoods neighbourhoods, @Nullable Matrix edgeFeatures);

  /** Takes the loss's gradient by the output, adds to the weights', and returns the input's. */
  Matrix backward(Matrix outputGradient);

  default List<Weights> weights() {
    return List.of();
  }
}
