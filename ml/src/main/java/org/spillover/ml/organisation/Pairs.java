package org.spillover.ml.organisation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spillover.Draws;
import org.spillover.InvalidInputException;
import org.spillover.Text;

/** Pairs of nodes to score: some edges, labelled 1, and as many negatives, labelled 0. */
final class Pairs {
  private static final int MAX_TRIES = 10_000;

  final int[] sources;
  final int[] targets;
  final int[] labels;

  private Pairs(int edges) {
    sources = new int[2 * edges];
    targets = new int[2 * edges];
    labels = new int[2 * edges];
    Arrays.fill(labels, 0, edges, 1);
  }

  /** Draws pairs among a network's nodes. */
  static final class Sampler {
    private final int[][] everyone;
    private final int[][] regions;

    Sampler(NodeTable table) {
      int[] codes = table.codes("region");
      everyone = new int[][] {IntStream.range(0, codes.length).toArray()};
      regions =
          IntStream.of(codes)
              .distinct()
              .sorted()
              .mapToObj(
                  region ->
                      IntStream.of(everyone[0]).filter(node -> codes[node] == region).toArray())
              .toArray(int[][]::new);
    }

    /**
     * At most {@code most} of the edges, and negatives of the kinds in turn. A negative is never a
     * loop or joined in {@code known}, but may repeat.
     */
    Pairs draw(long key, LayerEdges edges, int most, List<Negatives> kinds, LayerEdges known) {
      int count = Math.min(most, edges.count());
      int[] order = Draws.permutation(Draws.at(key, -1), edges.count());
      Pairs pairs = new Pairs(count);
      for (int at = 0; at < count; at++) {
        pairs.sources[at] = edges.sources[order[at]];
        pairs.targets[at] = edges.targets[order[at]];
        // An undirected edge is stored with its lower node first, and a negative is not.
        if (!edges.layer.isDirected() && Draws.at(Draws.at(key, -2), at) < 0) {
          pairs.sources[at] = edges.targets[order[at]];
          pairs.targets[at] = edges.sources[order[at]];
        }
        drawNegative(Draws.at(key, at), kinds.get(at % kinds.size()), known, pairs, count + at);
      }
      return pairs;
    }

    private void drawNegative(long key, Negatives kind, LayerEdges known, Pairs pairs, int at) {
      int[][] pools = kind == Negatives.UNIFORM ? everyone : regions;
      for (int draw = 0; draw < 3 * MAX_TRIES; draw += 3) {
        int[] pool = pools[Draws.below(Draws.at(key, draw), pools.length)];
        int source = pool[Draws.below(Draws.at(key, draw + 1), pool.length)];
        int target = pool[Draws.below(Draws.at(key, draw + 2), pool.length)];
        if (source != target && !known.joins(source, target)) {
          pairs.sources[at] = source;
          pairs.targets[at] = target;
          return;
        }
      }
      throw new InvalidInputException(
          "the layer "
              + Text.quote(known.layer.name())
              + " leaves too few pairs"
              + (kind == Negatives.UNIFORM ? "" : " within a region")
              + " without an edge; choose another layer, or other negatives");
    }
  }
}
