package org.spillover.baselines;

import static org.spillover.baselines.WalkEmbedding.dot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spillover.Draws;
import org.spillover.Parallel;
import org.spillover.Progress;

/**
 * Each vector's ten nearest by cosine, approximately: all pairs are compared within the leaves of a
 * few random projection trees. Up to 256 vectors that is exact.
 */
final class NearestNeighbours {
  private static final int NEAREST = 10;
  private static final int TREES = 8;
  private static final int LEAF = 256;

  private final float[][] vectors;
  private final int[][] nearest;
  private final float[][] cosines;

  private NearestNeighbours(float[][] vectors) {
    this.vectors = vectors;
    nearest = new int[vectors.length][NEAREST];
    cosines = new float[vectors.length][NEAREST];
    for (int vertex = 0; vertex < vectors.length; vertex++) {
      Arrays.fill(nearest[vertex], -1);
      Arrays.fill(cosines[vertex], Float.NEGATIVE_INFINITY);
      float length = (float) Math.sqrt(dot(vectors[vertex], vectors[vertex]));
      for (int i = 0; i < WalkEmbedding.WIDTH; i++) {
        vectors[vertex][i] /= Math.max(Float.MIN_NORMAL, length);
      }
    }
  }

  /** How often each vector is among the others' nearest. Scales the vectors to length 1. */
  static double[] counts(float[][] vectors, long key, int threads, Progress progress) {
    NearestNeighbours search = new NearestNeighbours(vectors);
    for (int tree = 0; tree < TREES; tree++) {
      List<int[]> leaves = new ArrayList<>();
      search.split(IntStream.range(0, vectors.length).toArray(), Draws.at(key, -1 - tree), leaves);
      Parallel.run(threads, leaves.size(), (worker, leaf) -> search.compareAll(leaves.get(leaf)));
      progress.advance(tree + 1, TREES);
    }
    double[] counts = new double[vectors.length];
    Arrays.stream(search.nearest)
        .flatMapToInt(Arrays::stream)
        .filter(vertex -> vertex >= 0)
        .forEach(vertex -> counts[vertex]++);
    return counts;
  }

  /** Halves the members along the line between two of them. */
  private void split(int[] members, long key, List<int[]> leaves) {
    if (members.length <= LEAF) {
      leaves.add(members);
      return;
    }
    float[] one = vectors[members[Draws.below(Draws.at(key, 0), members.length)]];
    float[] other = vectors[members[Draws.below(Draws.at(key, 1), members.length)]];
    long[] places = new long[members.length];
    Arrays.setAll(
        places,
        i ->
            (long)
                        Float.floatToIntBits(
                            3 + dot(one, vectors[members[i]]) - dot(other, vectors[members[i]]))
                    << 32
                | members[i]);
    Arrays.sort(places);
    int middle = members.length / 2;
    split(
        Arrays.stream(places, 0, middle).mapToInt(place -> (int) place).toArray(),
        Draws.at(key, 2),
        leaves);
    split(
        Arrays.stream(places, middle, places.length).mapToInt(place -> (int) place).toArray(),
        Draws.at(key, 3),
        leaves);
  }

  private void compareAll(int[] leaf) {
    for (int i = 0; i < leaf.length; i++) {
      for (int j = 0; j < i; j++) {
        float cosine = dot(vectors[leaf[i]], vectors[leaf[j]]);
        offer(leaf[i], leaf[j], cosine);
        offer(leaf[j], leaf[i], cosine);
      }
    }
  }

  private void offer(int vertex, int neighbour, float cosine) {
    int[] kept = nearest[vertex];
    float[] values = cosines[vertex];
    if (cosine <= values[NEAREST - 1]) {
      return;
    }
    for (int known : kept) {
      if (known == neighbour) {
        return;
      }
    }
    int at = NEAREST - 1;
    for (; at > 0 && values[at - 1] < cosine; at--) {
      values[at] = values[at - 1];
      kept[at] = kept[at - 1];
    }
    values[at] = cosine;
    kept[at] = neighbour;
  }
}
