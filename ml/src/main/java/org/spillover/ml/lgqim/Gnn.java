package org.spillover.ml.lgqim;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spillover.Draws;
import org.spillover.IntList;
import org.spillover.io.Location;
import org.spillover.ml.nn.DenseStack;
import org.spillover.ml.nn.Loss;
import org.spillover.ml.nn.Matrix;
import org.spillover.ml.nn.ModelFile;
import org.spillover.ml.nn.Neighbourhoods;
import org.spillover.ml.nn.SageLayer;
import org.spillover.ml.nn.Scaling;

/**
 * Predicts each vertex's spread on its own: two GraphSAGE layers over out-neighbours, and a linear
 * read-out. Training samples neighbours; prediction averages over all of them.
 */
final class Gnn {
  private static final int PAPER_FEATURES = 4;
  private static final int[] REACH_HOPS = {1, 2, 4};
  private static final int NEAR_SAMPLES = 10;
  private static final int FAR_SAMPLES = 5;
  private static final int ROWS_AT_ONCE = 1 << 14;

  final LgqimSettings settings;
  private final Scaling featureScaling;
  private final Scaling labelScaling;
  private final SageLayer first;
  private final SageLayer second;
  private final DenseStack readOut;

  Gnn(LgqimSettings settings, Scaling featureScaling, Scaling labelScaling) {
    this.settings = settings;
    this.featureScaling = featureScaling;
    this.labelScaling = labelScaling;
    long key = Draws.mix(settings.randomSeed());
    int width = settings.count(Parameter.EMBEDDING_DIM);
    first = new SageLayer(Draws.at(key, -1), featureCount(settings), width);
    second = new SageLayer(Draws.at(key, -2), width, width);
    readOut = new DenseStack(Draws.at(key, -3), DenseStack.End.LINEAR, width, 1);
  }

  private static int featureCount(LgqimSettings settings) {
    return settings.isPaper() ? PAPER_FEATURES : PAPER_FEATURES + 1 + REACH_HOPS.length;
  }

  /** Degrees and out-weights; by default their logarithms, the layer's rule and nearby reach. */
  static Matrix features(Graph graph, LgqimSettings settings) {
    Matrix features = new Matrix(graph.count, featureCount(settings));
    graph.forEachVertex(
        vertex -> {
          double[] plain = {
            graph.outDegree(vertex),
            graph.inDegree(vertex),
            graph.outWeight(vertex, false),
            graph.outWeight(vertex, true)
          };
          for (int column = 0; column < PAPER_FEATURES; column++) {
            features.set(
                vertex,
                column,
                settings.isPaper() ? plain[column] : StrictMath.log1p(plain[column]));
          }
        });
    if (!settings.isPaper()) {
      graph.forEachVertex(
          vertex -> features.set(vertex, PAPER_FEATURES, graph.inThresholdLayer[vertex] ? 1 : 0));
      Beliefs beliefs = new Beliefs(graph);
      for (int i = 0, hops = 0; i < REACH_HOPS.length; i++) {
        for (; hops < REACH_HOPS[i]; hops++) {
          beliefs.extendReach();
        }
        int column = PAPER_FEATURES + 1 + i;
        graph.forEachVertex(
            vertex -> features.set(vertex, column, StrictMath.log(beliefs.reach(vertex))));
      }
    }
    return features;
  }

  /** A score in terms that carry over between networks of different sizes. */
  static double label(double score, int vertexCount, LgqimSettings settings) {
    return settings.isPaper()
        ? score / vertexCount
        : StrictMath.log(Math.max(1, score)) / StrictMath.log(vertexCount + 1.0);
  }

  Matrix scale(Matrix features) {
    return featureScaling.apply(features);
  }

  /** Each vertex's predicted spread. */
  double[] scores(Graph graph) {
    return scores(graph, scale(features(graph, settings)));
  }

  double[] scores(Graph graph, Matrix scaledFeatures) {
    Matrix hidden = new Matrix(graph.count, settings.count(Parameter.EMBEDDING_DIM));
    for (int from = 0; from < graph.count; from += ROWS_AT_ONCE) {
      float[] rows = first.predict(scaledFeatures, whole(graph, from), graph.threads).values();
      System.arraycopy(rows, 0, hidden.values(), from * hidden.columns(), rows.length);
    }
    double[] scores = new double[graph.count];
    for (int from = 0; from < graph.count; from += ROWS_AT_ONCE) {
      float[] predicted =
          readOut.predict(second.predict(hidden, whole(graph, from), graph.threads)).values();
      for (int row = 0; row < predicted.length; row++) {
        double label = labelScaling.undo(0, predicted[row]);
        scores[from + row] =
            settings.isPaper()
                ? label * graph.count
                : StrictMath.pow(graph.count + 1.0, Math.min(2, label));
      }
    }
    return scores;
  }

  private static Neighbourhoods whole(Graph graph, int from) {
    int[] vertices = IntStream.range(from, Math.min(graph.count, from + ROWS_AT_ONCE)).toArray();
    int[] starts = new int[vertices.length + 1];
    Arrays.setAll(starts, row -> graph.starts[2 * (from + row)]);
    return new Neighbourhoods(vertices, starts, graph.targets);
  }

  /** The loss on some vertices, whose gradient is then in the stacks. */
  double backpropagate(
      Graph graph, Matrix scaledFeatures, int[] vertices, Matrix labels, long key) {
    IntList rows = new IntList();
    rows.addAll(vertices, 0, vertices.length);
    int[] nearStarts = sample(graph, vertices, NEAR_SAMPLES, Draws.at(key, 0), rows);
    int[] near = rows.toArray();
    IntList far = new IntList();
    int[] farStarts = sample(graph, near, FAR_SAMPLES, Draws.at(key, 1), far);
    int[] ownRows = IntStream.range(0, near.length).toArray();
    Neighbourhoods inner =
        new Neighbourhoods(Arrays.copyOf(ownRows, vertices.length), nearStarts, ownRows);
    Matrix hidden =
        first.forward(scaledFeatures, new Neighbourhoods(near, farStarts, far.toArray()));
    Loss loss =
        Loss.squaredError(
            readOut.forward(second.forward(hidden, inner)), labelScaling.apply(labels));
    first.dense().backward(second.backward(readOut.backward(loss.gradient()), inner, near.length));
    return loss.value();
  }

  /**
   * Appends up to {@code most} out-neighbours of each vertex, and returns where each one's start.
   */
  private static int[] sample(Graph graph, int[] vertices, int most, long key, IntList sampled) {
    int[] starts = new int[vertices.length + 1];
    starts[0] = sampled.size();
    for (int row = 0; row < vertices.length; row++) {
      int degree = graph.outDegree(vertices[row]);
      for (int i = 0; i < Math.min(most, degree); i++) {
        int index = degree <= most ? i : Draws.below(Draws.at(key, sampled.size()), degree);
        sampled.add(graph.targets[graph.starts[2 * vertices[row]] + index]);
      }
      starts[row + 1] = sampled.size();
    }
    return starts;
  }

  List<DenseStack> stacks() {
    return List.of(first.dense(), second.dense(), readOut);
  }

  private List<float[]> arrays() {
    List<float[]> arrays = new ArrayList<>(List.of(featureScaling.values(), labelScaling.values()));
    stacks().forEach(stack -> arrays.add(stack.parameters()));
    return arrays;
  }

  String digest() {
    return ModelFile.digest(arrays());
  }

  void save(Location file) throws IOException {
    ModelFile.write(file, settings.facts(false), arrays());
  }

  static Gnn of(ModelFile file) {
    LgqimSettings settings = LgqimSettings.from(file, false);
    Gnn gnn =
        new Gnn(
            settings,
            new Scaling(file.next(2 * featureCount(settings))),
            new Scaling(file.next(2)));
    file.loadInto(gnn.stacks());
    return gnn;
  }
}
