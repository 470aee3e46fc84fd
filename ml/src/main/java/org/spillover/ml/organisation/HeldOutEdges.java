package org.spillover.ml.organisation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.spillover.InvalidInputException;
import org.spillover.Text;

/** One layer's edges split by pairs of nodes, so that both directions go together. */
final class HeldOutEdges {
  final int layer;
  final LayerEdges all;
  final LayerEdges train;
  final LayerEdges validation;
  final LayerEdges test;
  final LayerEdges trainAndValidation;
  final int testPairs;

  /** Every layer, this one with its training edges alone. */
  final List<LayerEdges> withCopies;

  /** The same, less the edges that are tied to a held-out one by copying, in either direction. */
  final List<LayerEdges> withoutCopies;

  HeldOutEdges(long key, List<LayerEdges> layers, int layer) {
    this.layer = layer;
    all = layers.get(layer);
    long[] pairs = all.pairs();
    if (pairs.length < Split.LEAST_COUNT) {
      throw new InvalidInputException(
          "the layer "
              + Text.quote(all.layer.name())
              + " joins "
              + pairs.length
              + " pairs of nodes; link prediction needs at least "
              + Split.LEAST_COUNT);
    }
    Split split = new Split(key, pairs.length);
    int[] parts = new int[pairs.length];
    IntStream.of(split.validation).forEach(pair -> parts[pair] = 1);
    IntStream.of(split.test).forEach(pair -> parts[pair] = 2);
    int[] partOf = new int[all.count()];
    Arrays.setAll(partOf, edge -> parts[Arrays.binarySearch(pairs, all.pairOf(edge))]);
    train = all.only(edge -> partOf[edge] == 0);
    validation = all.only(edge -> partOf[edge] == 1);
    test = all.only(edge -> partOf[edge] == 2);
    trainAndValidation = all.only(edge -> partOf[edge] < 2);
    testPairs = split.test.length;
    withCopies = replaced(layers, layer, train);
    withoutCopies = withoutCopies(layers, layer, all.only(edge -> partOf[edge] > 0), withCopies);
  }

  static List<LayerEdges> replaced(List<LayerEdges> layers, int layer, LayerEdges edges) {
    List<LayerEdges> changed = new ArrayList<>(layers);
    changed.set(layer, edges);
    return changed;
  }

  private static List<LayerEdges> withoutCopies(
      List<LayerEdges> layers, int layer, LayerEdges held, List<LayerEdges> visible) {
    // For each held-out pair that was copied, a bit for each layer in its chain of copies.
    Map<Long, Long> chains = new HashMap<>();
    for (boolean grew = true; grew; ) {
      grew = false;
      for (int index = 0; index < layers.size(); index++) {
        LayerEdges edges = layers.get(index);
        for (int edge = 0; edge < edges.count(); edge++) {
          if (edges.origins[edge] >= 0 && held.joins(edges.sources[edge], edges.targets[edge])) {
            long link = 1L << index | 1L << edges.origins[edge];
            long chain = chains.getOrDefault(edges.pairOf(edge), 1L << layer);
            if ((chain & link) != 0 && (chain & link) != link) {
              chains.put(edges.pairOf(edge), chain | link);
              grew = true;
            }
          }
        }
      }
    }
    List<LayerEdges> kept = new ArrayList<>();
    for (LayerEdges edges : visible) {
      long bit = 1L << kept.size();
      kept.add(edges.only(edge -> (chains.getOrDefault(edges.pairOf(edge), 0L) & bit) == 0));
    }
    return kept;
  }

  int copyCount() {
    return withCopies.stream().mapToInt(LayerEdges::count).sum()
        - withoutCopies.stream().mapToInt(LayerEdges::count).sum();
  }
}
