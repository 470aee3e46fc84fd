package org.spillover.network;

import java.io.Serializable;
import java.util.Arrays;
import org.spillover.Internal;

/**
 * Numbered edges, all within a layer or all between two, grouped into buckets of neighbouring
 * targets. A bucket is small enough to be sorted in cache, and is what moves between executors.
 */
@Internal
public final class EdgeBlock implements Serializable {
  private static final long serialVersionUID = 1;

  static final int BUCKET_BITS = 12;

  final int[] sources;
  final int[] targets;
  final float[] weights;
  final boolean interlayer;
  private final int firstBucket;
  private final int[] bucketStarts;

  private EdgeBlock(
      int[] sources,
      int[] targets,
      float[] weights,
      boolean interlayer,
      int firstBucket,
      int[] bucketStarts) {
    this.sources = sources;
    this.targets = targets;
    this.weights = weights;
    this.interlayer = interlayer;
    this.firstBucket = firstBucket;
    this.bucketStarts = bucketStarts;
  }

  /** Takes the arrays over and groups their first {@code size} edges, keeping their order. */
  static EdgeBlock sorting(
      int[] sources, int[] targets, float[] weights, int size, boolean interlayer) {
    int lowest = size == 0 ? 0 : Integer.MAX_VALUE;
    int highest = 0;
    for (int i = 0; i < size; i++) {
      lowest = Math.min(lowest, targets[i]);
      highest = Math.max(highest, targets[i]);
    }
    int firstBucket = lowest >>> BUCKET_BITS;
    int[] starts = new int[(highest >>> BUCKET_BITS) - firstBucket + 2];
    for (int i = 0; i < size; i++) {
      starts[(targets[i] >>> BUCKET_BITS) - firstBucket + 1]++;
    }
    for (int bucket = 1; bucket < starts.length; bucket++) {
      starts[bucket] += starts[bucket - 1];
    }
    EdgeBlock block = new EdgeBlock(sources, targets, weights, interlayer, firstBucket, starts);
    block.scatter(size);
    return block;
  }

  private void scatter(int size) {
    int[] oldSources = Arrays.copyOf(sources, size);
    int[] oldTargets = Arrays.copyOf(targets, size);
    float[] oldWeights = Arrays.copyOf(weights, size);
    int[] next = bucketStarts.clone();
    for (int i = 0; i < size; i++) {
      int at = next[(oldTargets[i] >>> BUCKET_BITS) - firstBucket]++;
      sources[at] = oldSources[i];
      targets[at] = oldTargets[i];
      weights[at] = oldWeights[i];
    }
  }

  /** Where a bucket's edges start; the next bucket's start is their end. */
  int start(int bucket) {
    return bucketStarts[Math.max(0, Math.min(bucketStarts.length - 1, bucket - firstBucket))];
  }

  public int size() {
    return bucketStarts[bucketStarts.length - 1];
  }

  /** A copy of the edges into the vertices {@code from} up to {@code to}. */
  public EdgeBlock into(int from, int to) {
    int begin = start(from >>> BUCKET_BITS);
    int end = start((to >>> BUCKET_BITS) + 1);
    int[] keptSources = new int[end - begin];
    int[] keptTargets = new int[end - begin];
    float[] keptWeights = new float[end - begin];
    int kept = 0;
    for (int i = begin; i < end; i++) {
      if (targets[i] >= from && targets[i] < to) {
        keptSources[kept] = sources[i];
        keptTargets[kept] = targets[i];
        keptWeights[kept++] = weights[i];
      }
    }
    return sorting(keptSources, keptTargets, keptWeights, kept, interlayer);
  }
}
