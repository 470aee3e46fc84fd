package org.spillover.ml.nn;

import org.nd4j.common.primitives.Pair;
import org.nd4j.linalg.activations.impl.ActivationIdentity;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.lossfunctions.impl.LossMSE;
import org.spillover.Internal;

/** A loss, as a mean over rows, and its gradient by the predictions. */
@Internal
public record Loss(double value, Matrix gradient) {
  public static Loss squaredError(Matrix predicted, Matrix wanted) {
    Pair<Double, INDArray> loss =
        new LossMSE()
            .computeGradientAndScore(
                wanted.toDevice(), predicted.toDevice(), new ActivationIdentity(), null, true);
    return new Loss(loss.getFirst(), Matrix.of(loss.getSecond().divi(predicted.rows())));
  }
}
