package org.spillover.ml.nn;

import org.spillover.Internal;

/**
 * A GraphSAGE layer (Hamilton, Ying and Leskovec, 2017): a vertex's own vector and its neighbours'
 * mean, through a dense layer and ReLU.
 */
@Internal
public final class SageLayer {
  private final DenseStack dense;

  public SageLayer(long key, int inputWidth, int outputWidth) {
    dense = new DenseStack(key, DenseStack.End.RELU, 2 * inputWidth, outputWidth);
  }

  public DenseStack dense() {
    return dense;
  }

  public Matrix forward(Matrix input, Neighbourhoods neighbourhoods) {
    return dense.forward(neighbourhoods.gather(input, 1));
  }

  public Matrix predict(Matrix input, Neighbourhoods neighbourhoods, int threads) {
    return dense.predict(neighbourhoods.gather(input, threads));
  }

  /** The gradient by the input. A first layer needs none, and can call its dense layer alone. */
  public Matrix backward(Matrix outputGradient, Neighbourhoods neighbourhoods, int inputRows) {
    return neighbourhoods.scatter(dense.backward(outputGradient), inputRows);
  }
}
