package org.spillover.diffusion;

import java.util.List;
import org.spillover.Draws;
import org.spillover.network.DiffusionRule;
import org.spillover.network.Layer;
import org.spillover.network.Vertices;

/** One thread's runs of the hybrid model, with a coin for each try and real thresholds. */
final class Cascade {
  private final OutEdges edges;
  private final Vertices vertices;
  private final boolean[] thresholdLayers;
  private final boolean[] active;
  private final int[] activated;
  // The in-weight that an LT vertex still needs, valid only in the run that drew its threshold.
  private final float[] needed;
  private final int[] drawnInRun;
  private final long[] activatedByLayer;
  private int size;
  private int run;

  Cascade(Vertices vertices, OutEdges edges) {
    this.edges = edges;
    this.vertices = vertices;
    List<Layer> layers = vertices.layers();
    thresholdLayers = new boolean[layers.size()];
    for (int layer = 0; layer < thresholdLayers.length; layer++) {
      thresholdLayers[layer] = layers.get(layer).rule() == DiffusionRule.LT;
    }
    active = new boolean[vertices.count()];
    activated = new int[vertices.count()];
    needed = new float[vertices.count()];
    drawnInRun = new int[vertices.count()];
    activatedByLayer = new long[layers.size()];
  }

  /** Runs from distinct seeds, and returns the number of activated vertices. */
  int run(int[] seeds, long key) {
    run++;
    size = 0;
    for (int seed : seeds) {
      activate(seed);
    }
    int[] starts = edges.groupStarts;
    for (int next = 0; next < size; next++) {
      int group = 2 * activated[next];
      int layer = vertices.layerOf(activated[next]);
      activatedByLayer[layer]++;
      if (thresholdLayers[layer]) {
        addWeights(starts[group], starts[group + 1], key);
        tryEdges(starts[group + 1], starts[group + 2], key);
      } else {
        tryEdges(starts[group], starts[group + 2], key);
      }
    }
    for (int i = 0; i < size; i++) {
      active[activated[i]] = false;
    }
    return size;
  }

  private void tryEdges(int from, int to, long key) {
    for (int edge = from; edge < to; edge++) {
      if (Draws.unit(Draws.at(key, edge)) < edges.weights[edge] && !active[edges.targets[edge]]) {
        activate(edges.targets[edge]);
      }
    }
  }

  private void addWeights(int from, int to, long key) {
    for (int edge = from; edge < to; edge++) {
      int target = edges.targets[edge];
      if (drawnInRun[target] != run) {
        drawnInRun[target] = run;
        needed[target] = (float) (1 - Draws.unit(Draws.at(key, -2L - target)));
      }
      needed[target] -= edges.weights[edge];
      if (needed[target] <= 0 && !active[target]) {
        activate(target);
      }
    }
  }

  private void activate(int vertex) {
    active[vertex] = true;
    activated[size++] = vertex;
  }

  /** The activations in a layer over all runs so far. */
  long activatedIn(int layer) {
    return activatedByLayer[layer];
  }
}
