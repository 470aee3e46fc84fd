package org.spillover.ml.nn;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillover.Internal;

/**
 * A node's own row and an aggregate for each relation, through one dense product. With {@link
 * MeanAggregation} it is the R-GCN layer of Schlichtkrull et al. (2018). Neighbourhood {@code node
 * * relations + relation} holds a node's neighbours in a relation.
 */
@Internal
public final class RelationalLayer implements Aggregation {
  private final int width;
  private final int relations;
  private final Aggregation aggregation;
  private final Linear dense;

  /** The input, each aggregate and the output have the same width. */
  public RelationalLayer(long key, int width, int relations, Aggregation aggregation) {
    this.width = width;
    this.relations = relations;
    this.aggregation = aggregation;
    dense = new Linear(key, (1 + relations) * width, width);
  }

  @Override
  public Matrix forward(
      Matrix input, Neighbourhoods neighbourhoods, @Nullable Matrix edgeFeatures) {
    float[] aggregates = aggregation.forward(input, neighbourhoods, edgeFeatures).values();
    return dense.forward(
        Matrix.beside(input, new Matrix(input.rows(), relations * width, aggregates)));
  }

  @Override
  public Matrix backward(Matrix outputGradient) {
    Matrix joined = dense.backward(outputGradient);
    float[] byAggregates = joined.columnRange(width, joined.columns()).values();
    return aggregation
        .backward(new Matrix(joined.rows() * relations, width, byAggregates))
        .plus(joined.columnRange(0, width));
  }

  @Override
  public List<Weights> weights() {
    return Stream.concat(aggregation.weights().stream(), dense.weights().stream()).toList();
  }
}
