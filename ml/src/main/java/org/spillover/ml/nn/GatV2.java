package org.spillover.ml.nn;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillover.Draws;
import org.spillover.Internal;

/**
 * Multi-head attention over neighbours, after Brody, Alon and Yahav (2022). A row attends to itself
 * only if its list names it. The heads' outputs lie side by side, and a bias is added to them.
 */
@Internal
public final class GatV2 implements Aggregation {
  private static final float LEAK = 0.2f;

  private final int heads;
  private final int headWidth;
  private final int width;
  private final Linear ownProjection;
  private final Linear otherProjection;
  private final Weights attention;
  private final Weights bias;
  private Neighbourhoods lists = Neighbourhoods.NONE;
  private Matrix own = Matrix.EMPTY;
  private Matrix others = Matrix.EMPTY;
  private @Nullable SoftmaxSum sum;

  public GatV2(long key, int inputWidth, int heads, int headWidth) {
    this.heads = heads;
    this.headWidth = headWidth;
    width = heads * headWidth;
    ownProjection = new Linear(Draws.at(key, 0), inputWidth, width);
    otherProjection = new Linear(Draws.at(key, 1), inputWidth, width);
    attention = Weights.glorot(Draws.at(key, 2), heads, headWidth);
    bias = new Weights(width, false);
  }

  @Override
  public Matrix forward(
      Matrix input, Neighbourhoods neighbourhoods, @Nullable Matrix edgeFeatures) {
    lists = neighbourhoods;
    own = ownProjection.forward(input);
    others = otherProjection.forward(input);
    Matrix scores = new Matrix(lists.neighbours.length, heads);
    for (int row = 0; row < lists.rows(); row++) {
      for (int entry = lists.starts[row]; entry < lists.starts[row + 1]; entry++) {
        for (int head = 0; head < heads; head++) {
          scores.values()[entry * heads + head] =
              score(lists.selves[row] * width, lists.neighbours[entry] * width, head);
        }
      }
    }
    sum = new SoftmaxSum(lists, scores, others, null);
    Matrix output = sum.output();
    for (int row = 0; row < output.rows(); row++) {
      Rows.add(bias.values, 0, 1, output.values(), row * width, width);
    }
    return output;
  }

  private float score(int self, int other, int head) {
    float[] ownValues = own.values();
    float[] otherValues = others.values();
    float score = 0;
    for (int column = head * headWidth; column < (head + 1) * headWidth; column++) {
      float joined = ownValues[self + column] + otherValues[other + column];
      score += attention.values[column] * joined * slope(joined);
    }
    return score;
  }

  // The leaky ReLU's, from the sign bit, since a branch would be a coin toss.
  private static float slope(float value) {
    int negative = Float.floatToRawIntBits(value) >> 31;
    return Float.intBitsToFloat(
        (negative & Float.floatToRawIntBits(LEAK)) | (~negative & Float.floatToRawIntBits(1)));
  }

  @Override
  public Matrix backward(Matrix outputGradient) {
    Matrix byOwn = new Matrix(own.rows(), width);
    Matrix byOthers = new Matrix(own.rows(), width);
    Matrix byScores =
        Objects.requireNonNull(sum, "backward before forward")
            .backward(outputGradient, byOthers, null);
    for (int row = 0; row < lists.rows(); row++) {
      Rows.add(outputGradient.values(), row * width, 1, bias.gradient, 0, width);
      int self = lists.selves[row] * width;
      for (int entry = lists.starts[row]; entry < lists.starts[row + 1]; entry++) {
        int other = lists.neighbours[entry] * width;
        for (int head = 0; head < heads; head++) {
          scoreBackward(
              self, other, head, byScores.get(entry, head), byOwn.values(), byOthers.values());
        }
      }
    }
    return ownProjection.backward(byOwn).plus(otherProjection.backward(byOthers));
  }

  private void scoreBackward(
      int self, int other, int head, float byScore, float[] byOwn, float[] byOthers) {
    float[] ownValues = own.values();
    float[] otherValues = others.values();
    for (int column = head * headWidth; column < (head + 1) * headWidth; column++) {
      float joined = ownValues[self + column] + otherValues[other + column];
      float sloped = byScore * slope(joined);
      attention.gradient[column] += sloped * joined;
      float byJoined = sloped * attention.values[column];
      byOwn[self + column] += byJoined;
      byOthers[other + column] += byJoined;
    }
  }

  @Override
  public List<Weights> weights() {
    return Stream.of(ownProjection.weights(), otherProjection.weights(), List.of(attention, bias))
        .flatMap(List::stream)
        .toList();
  }
}
