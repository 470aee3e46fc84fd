package org.spillover.ml.dissemination;

import java.util.List;
import java.util.stream.IntStream;
import org.spillover.ml.nn.GatV2;
import org.spillover.ml.nn.Matrix;
import org.spillover.ml.nn.MaxAggregation;
import org.spillover.ml.nn.Neighbourhoods;
import org.spillover.ml.nn.Relu;
import org.spillover.ml.nn.Weights;

/**
 * One GATv2 layer over each agent's star, in which a neighbour hears only itself and the agent. The
 * largest of the star's rows, column by column, lie beside the agent's summary.
 */
final class StarBody implements RelayNetwork.Body {
  private final int layerWidth;
  private final int summaryWidth;
  private final GatV2 layer;
  private final MaxAggregation pooling = new MaxAggregation();
  // After the pooling, where it gives the same as before it and has fewer rows.
  private final Relu relu = new Relu();

  StarBody(long key, RelaySettings settings) {
    int heads = settings.count(RelayParameter.HEADS);
    int headWidth = settings.count(RelayParameter.HEAD_WIDTH);
    layerWidth = heads * headWidth;
    summaryWidth = Features.of(settings).summary();
    layer = new GatV2(key, Features.of(settings).own, heads, headWidth);
  }

  @Override
  public int width() {
    return layerWidth + summaryWidth;
  }

  @Override
  public Matrix forward(View view) {
    int rows = view.agents + view.neighbours.length;
    int[] starStarts = new int[view.agents + 1];
    int[] selves = new int[rows];
    int[] starts = new int[rows + 1];
    int[] heard = new int[rows + 2 * view.neighbours.length];
    int row = 0;
    int entry = 0;
    for (int agent = 0; agent < view.agents; agent++) {
      heard[entry++] = agent;
      for (int at = view.starts[agent]; at < view.starts[agent + 1]; at++) {
        heard[entry++] = view.neighbours[at];
      }
      selves[row++] = agent;
      starts[row] = entry;
      for (int at = view.starts[agent]; at < view.starts[agent + 1]; at++) {
        heard[entry++] = view.neighbours[at];
        heard[entry++] = agent;
        selves[row++] = view.neighbours[at];
        starts[row] = entry;
      }
      starStarts[agent + 1] = row;
    }
    Matrix members = layer.forward(view.features, new Neighbourhoods(selves, starts, heard), null);
    Neighbourhoods stars =
        new Neighbourhoods(new int[view.agents], starStarts, IntStream.range(0, rows).toArray());
    return Matrix.beside(relu.forward(pooling.forward(members, stars, null)), view.summaries);
  }

  @Override
  public void backward(Matrix gradient) {
    layer.backward(pooling.backward(relu.backward(gradient.columnRange(0, layerWidth))));
  }

  @Override
  public List<Weights> weights() {
    return layer.weights();
  }
}
