package org.spillover.ml.nn;

import java.util.List;
import java.util.Objects;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.deeplearning4j.nn.gradient.Gradient;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.deeplearning4j.nn.workspace.LayerWorkspaceMgr;
import org.jspecify.annotations.Nullable;
import org.nd4j.common.primitives.Pair;
import org.nd4j.linalg.activations.Activation;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.learning.config.Adam;
import org.spillover.Draws;
import org.spillover.Internal;

/**
 * Dense layers with ReLU between them and Adam, in DL4J. The error comes from outside and the
 * input's gradient goes back out, which is how sparse steps are chained to them.
 */
@Internal
public final class DenseStack {
  /** What the last layer does. */
  public enum End {
    RELU,
    LINEAR,
    /** Linear, with weights that start at 0: for a correction to a good first guess. */
    RESIDUAL
  }

  private final MultiLayerNetwork network;
  private @Nullable Gradient gradient;

  /** Widths go from the input's to the output's. Weights start as He's, drawn from {@code key}. */
  public DenseStack(long key, End end, int... widths) {
    Backend.start();
    NeuralNetConfiguration.ListBuilder layers =
        new NeuralNetConfiguration.Builder().updater(new Adam(1)).list();
    int last = widths.length - 2;
    for (int layer = 0; layer <= last; layer++) {
      Activation activation =
          layer < last || end == End.RELU ? Activation.RELU : Activation.IDENTITY;
      layers.layer(
          new DenseLayer.Builder()
              .nIn(widths[layer])
              .nOut(widths[layer + 1])
              .activation(activation)
              .build());
    }
    network = new MultiLayerNetwork(layers.build());
    network.init();
    network.initGradientsView();
    // Drawn here, since ND4J's generator is global and differs between back ends.
    float[] start = new float[(int) network.numParams()];
    for (int layer = 0, at = 0; layer <= last; at += widths[++layer]) {
      double bound = layer == last && end == End.RESIDUAL ? 0 : Math.sqrt(6.0 / widths[layer]);
      for (int weight = 0; weight < widths[layer] * widths[layer + 1]; weight++, at++) {
        start[at] = (float) (bound * (2 * Draws.unit(Draws.at(key, at)) - 1));
      }
    }
    setParameters(start);
  }

  /** The output, for {@link #backward} to follow. */
  public Matrix forward(Matrix input) {
    network.setInput(input.toDevice());
    List<INDArray> activations = network.feedForward(true, false);
    return Matrix.of(activations.get(activations.size() - 1));
  }

  public Matrix predict(Matrix input) {
    try (INDArray in = input.toDevice();
        INDArray out = network.output(in)) {
      return Matrix.of(out);
    }
  }

  /** Takes the loss's gradient by the output, and returns that by the input. */
  public Matrix backward(Matrix outputGradient) {
    Pair<Gradient, INDArray> result =
        network.backpropGradient(outputGradient.toDevice(), LayerWorkspaceMgr.noWorkspaces());
    gradient = result.getFirst();
    return Matrix.of(result.getSecond());
  }

  /** Moves the weights by the last gradient; Adam needs to know how many steps came before. */
  public void step(int stepsBefore, double learningRate) {
    Gradient taken = Objects.requireNonNull(gradient, "step before backward");
    network
        .getUpdater()
        .update(network, taken, stepsBefore, 0, 1, LayerWorkspaceMgr.noWorkspaces());
    network.params().subi(taken.gradient().reshape(network.params().shape()).muli(learningRate));
    gradient = null;
  }

  public float[] parameters() {
    return Matrix.of(network.params()).values();
  }

  public void setParameters(float[] values) {
    assign(network.params(), values);
  }

  /** The last gradient by the parameters. */
  public float[] gradient() {
    return Matrix.of(network.getGradientsViewArray()).values();
  }

  float[] optimizerState() {
    return Matrix.of(network.getUpdater().getStateViewArray()).values();
  }

  void setOptimizerState(float[] values) {
    assign(network.getUpdater().getStateViewArray(), values);
  }

  private static void assign(INDArray target, float[] values) {
    target.assign(new Matrix(1, values.length, values).toDevice().reshape(target.shape()));
  }
}
