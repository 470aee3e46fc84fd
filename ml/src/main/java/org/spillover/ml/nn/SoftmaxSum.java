package org.spillover.ml.nn;

import org.jspecify.annotations.Nullable;

/**
 * The half of attention that every way of scoring shares: for each head, a softmax of the scores
 * over each neighbourhood, and the sum of the neighbours' values under it. A head has its own
 * stretch of the columns. One object is one forward pass.
 */
final class SoftmaxSum {
  private final Neighbourhoods lists;
  private final Matrix values;
  private final @Nullable Matrix edgeValues;
  private final float[] shares;
  private final int heads;
  private final int width;
  private final int headWidth;

  /**
   * @param scores a row for each entry of the neighbour list and a column for each head;
   *     overwritten
   * @param edgeValues added to the neighbour's values, entry by entry
   */
  SoftmaxSum(Neighbourhoods lists, Matrix scores, Matrix values, @Nullable Matrix edgeValues) {
    this.lists = lists;
    this.values = values;
    this.edgeValues = edgeValues;
    shares = scores.values();
    heads = scores.columns();
    width = values.columns();
    headWidth = width / heads;
    for (int row = 0; row < lists.rows(); row++) {
      for (int head = 0; head < heads; head++) {
        softmax(lists.starts[row] * heads + head, lists.starts[row + 1] * heads);
      }
    }
  }

  private void softmax(int from, int to) {
    float largest = Float.NEGATIVE_INFINITY;
    for (int at = from; at < to; at += heads) {
      largest = Math.max(largest, shares[at]);
    }
    float sum = 0;
    for (int at = from; at < to; at += heads) {
      // Math.exp may round differently once it is compiled.
      shares[at] = (float) StrictMath.exp(shares[at] - largest);
      sum += shares[at];
    }
    for (int at = from; at < to; at += heads) {
      shares[at] /= sum;
    }
  }

  Matrix output() {
    Matrix output = new Matrix(lists.rows(), width);
    for (int row = 0; row < lists.rows(); row++) {
      for (int entry = lists.starts[row]; entry < lists.starts[row + 1]; entry++) {
        for (int head = 0, column = 0; head < heads; head++, column += headWidth) {
          float share = shares[entry * heads + head];
          int from = lists.neighbours[entry] * width + column;
          int to = row * width + column;
          Rows.add(values.values(), from, share, output.values(), to, headWidth);
          if (edgeValues != null) {
            Rows.add(
                edgeValues.values(), entry * width + column, share, output.values(), to, headWidth);
          }
        }
      }
    }
    return output;
  }

  /** Adds to the gradients by the values and the edges' values, and returns that by the scores. */
  Matrix backward(Matrix outputGradient, Matrix byValues, @Nullable Matrix byEdgeValues) {
    float[] gradient = outputGradient.values();
    float[] byScores = new float[shares.length];
    for (int row = 0; row < lists.rows(); row++) {
      for (int head = 0, column = 0; head < heads; head++, column += headWidth) {
        int own = row * width + column;
        float mean = 0;
        for (int entry = lists.starts[row]; entry < lists.starts[row + 1]; entry++) {
          float share = shares[entry * heads + head];
          int other = lists.neighbours[entry] * width + column;
          float byShare = Rows.dot(gradient, own, values.values(), other, headWidth);
          Rows.add(gradient, own, share, byValues.values(), other, headWidth);
          if (edgeValues != null && byEdgeValues != null) {
            int edge = entry * width + column;
            byShare += Rows.dot(gradient, own, edgeValues.values(), edge, headWidth);
            Rows.add(gradient, own, share, byEdgeValues.values(), edge, headWidth);
          }
          byScores[entry * heads + head] = byShare;
          mean += share * byShare;
        }
        for (int entry = lists.starts[row]; entry < lists.starts[row + 1]; entry++) {
          int at = entry * heads + head;
          byScores[at] = shares[at] * (byScores[at] - mean);
        }
      }
    }
    return new Matrix(lists.neighbours.length, heads, byScores);
  }
}
