package org.spillover.ml.nn;

import java.util.List;
import org.spillover.Internal;

/** A network that gives one value for each row, a row being a state and an action. */
@Internal
public interface QFunction {
  Matrix predict(Matrix rows);

  /** The values, for {@link #backward} to follow. */
  Matrix forward(Matrix rows);

  void backward(Matrix valueGradient);

  List<DenseStack> stacks();
}
