package org.spillover.ml.dissemination;

import java.util.List;
import java.util.stream.Stream;
import org.spillover.Draws;
import org.spillover.ml.nn.Aggregation;
import org.spillover.ml.nn.Chain;
import org.spillover.ml.nn.DotProductAttention;
import org.spillover.ml.nn.GatV2;
import org.spillover.ml.nn.Linear;
import org.spillover.ml.nn.Matrix;
import org.spillover.ml.nn.Relu;
import org.spillover.ml.nn.Step;
import org.spillover.ml.nn.Weights;

/**
 * An encoder and two attention layers, with the agent's row after each side by side. Summaries join
 * only after the first layer: before it, they would carry news from three hops away.
 */
final class TwoHopBody implements RelayNetwork.Body {
  private final boolean gat;
  private final int hidden;
  private final int layerWidth;
  private final int innerWidth;
  private final Step encoder;
  private final Aggregation first;
  private final Aggregation second;
  private final Relu afterFirst = new Relu();
  private final Relu afterSecond = new Relu();

  TwoHopBody(long key, RelaySettings settings) {
    Features features = Features.of(settings);
    int heads = settings.count(RelayParameter.HEADS);
    int headWidth = settings.count(RelayParameter.HEAD_WIDTH);
    gat = settings.kind() == LearnedKind.L_DGN;
    hidden = settings.count(RelayParameter.WIDTH);
    layerWidth = heads * headWidth;
    innerWidth = layerWidth + features.summary();
    encoder =
        new Chain(
            new Linear(Draws.at(key, 0), features.own, hidden),
            new Relu(),
            new Linear(Draws.at(key, 1), hidden, hidden),
            new Relu());
    first = attention(Draws.at(key, 2), hidden, heads, headWidth);
    second = attention(Draws.at(key, 3), innerWidth, heads, headWidth);
  }

  private Aggregation attention(long key, int input, int heads, int headWidth) {
    return gat
        ? new GatV2(key, input, heads, headWidth)
        : new DotProductAttention(key, input, heads, headWidth, 0);
  }

  @Override
  public int width() {
    return hidden + innerWidth + layerWidth;
  }

  @Override
  public Matrix forward(View view) {
    Matrix encoded = encoder.forward(view.features);
    Matrix inner =
        Matrix.beside(
            afterFirst.forward(first.forward(encoded, view.lists(view.inner(), gat), null)),
            view.summaries);
    Matrix outer = afterSecond.forward(second.forward(inner, view.lists(view.agents, gat), null));
    return Matrix.beside(encoded.rowRange(0, view.agents), inner.rowRange(0, view.agents), outer);
  }

  @Override
  public void backward(Matrix gradient) {
    Matrix byInner =
        second
            .backward(afterSecond.backward(gradient.columnRange(hidden + innerWidth, width())))
            .columnRange(0, layerWidth)
            .plus(gradient.columnRange(hidden, hidden + layerWidth));
    encoder.backward(
        first.backward(afterFirst.backward(byInner)).plus(gradient.columnRange(0, hidden)));
  }

  @Override
  public List<Weights> weights() {
    return Stream.of(encoder.weights(), first.weights(), second.weights())
        .flatMap(List::stream)
        .toList();
  }
}
