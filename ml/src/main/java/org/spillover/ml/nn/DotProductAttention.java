package org.spillover.ml.nn;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spillover.Draws;
import org.spillover.Internal;

/**
 * Multi-head attention over neighbours, as in the graph transformer of Shi et al. (2021), without
 * its skip term. An edge's features, once projected, are added to its neighbour's key and value.
 * The heads' outputs lie side by side.
 */
@Internal
public final class DotProductAttention implements Aggregation {
  private final int heads;
  private final int headWidth;
  private final int width;
  private final float scale;
  // Queries, keys and values in one product.
  private final Linear projection;
  private final @Nullable Linear edgeProjection;
  private Neighbourhoods lists = Neighbourhoods.NONE;
  private Matrix projected = Matrix.EMPTY;
  private @Nullable Matrix edges;
  private @Nullable SoftmaxSum sum;

  /** An {@code edgeWidth} of 0 means no edge features. */
  public DotProductAttention(long key, int inputWidth, int heads, int headWidth, int edgeWidth) {
    this.heads = heads;
    this.headWidth = headWidth;
    width = heads * headWidth;
    scale = (float) (1 / Math.sqrt(headWidth));
    projection = new Linear(Draws.at(key, 0), inputWidth, 3 * width);
    edgeProjection = edgeWidth == 0 ? null : new Linear(Draws.at(key, 1), edgeWidth, width);
  }

  @Override
  public Matrix forward(
      Matrix input, Neighbourhoods neighbourhoods, @Nullable Matrix edgeFeatures) {
    lists = neighbourhoods;
    projected = projection.forward(input);
    edges =
        edgeProjection == null
            ? null
            : edgeProjection.forward(Objects.requireNonNull(edgeFeatures, "edge features"));
    float[] all = projected.values();
    Matrix scores = new Matrix(lists.neighbours.length, heads);
    for (int row = 0; row < lists.rows(); row++) {
      for (int entry = lists.starts[row]; entry < lists.starts[row + 1]; entry++) {
        for (int head = 0, column = 0; head < heads; head++, column += headWidth) {
          int query = 3 * width * lists.selves[row] + column;
          int key = 3 * width * lists.neighbours[entry] + width + column;
          float score = Rows.dot(all, query, all, key, headWidth);
          if (edges != null) {
            score += Rows.dot(all, query, edges.values(), entry * width + column, headWidth);
          }
          scores.values()[entry * heads + head] = scale * score;
        }
      }
    }
    sum = new SoftmaxSum(lists, scores, projected.columnRange(2 * width, 3 * width), edges);
    return sum.output();
  }

  @Override
  public Matrix backward(Matrix outputGradient) {
    Matrix byQueries = new Matrix(projected.rows(), width);
    Matrix byKeys = new Matrix(projected.rows(), width);
    Matrix byValues = new Matrix(projected.rows(), width);
    Matrix byEdges = edges == null ? null : new Matrix(edges.rows(), width);
    Matrix byScores =
        Objects.requireNonNull(sum, "backward before forward")
            .backward(outputGradient, byValues, byEdges);
    float[] all = projected.values();
    for (int row = 0; row < lists.rows(); row++) {
      for (int entry = lists.starts[row]; entry < lists.starts[row + 1]; entry++) {
        int own = lists.selves[row] * width;
        int other = lists.neighbours[entry] * width;
        for (int head = 0, column = 0; head < heads; head++, column += headWidth) {
          float byScore = scale * byScores.get(entry, head);
          int query = 3 * own + column;
          int key = 3 * other + width + column;
          Rows.add(all, key, byScore, byQueries.values(), own + column, headWidth);
          Rows.add(all, query, byScore, byKeys.values(), other + column, headWidth);
          if (edges != null && byEdges != null) {
            int edge = entry * width + column;
            Rows.add(edges.values(), edge, byScore, byQueries.values(), own + column, headWidth);
            Rows.add(all, query, byScore, byEdges.values(), edge, headWidth);
          }
        }
      }
    }
    if (edgeProjection != null && byEdges != null) {
      edgeProjection.backwardToWeights(byEdges);
    }
    return projection.backward(Matrix.beside(byQueries, byKeys, byValues));
  }

  @Override
  public List<Weights> weights() {
    List<Weights> all = new ArrayList<>(projection.weights());
    if (edgeProjection != null) {
      all.addAll(edgeProjection.weights());
    }
    return all;
  }
}
