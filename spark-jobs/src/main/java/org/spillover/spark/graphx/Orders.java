package org.spillover.spark.graphx;

import java.io.Serializable;
import java.util.BitSet;
import org.spillover.sampling.Batch;
import org.spillover.sampling.WalkRule;

/** What the driver tells every shard for one superstep of a wave of walks. */
final class Orders implements Serializable {
  private static final long serialVersionUID = 1;

  /** A prime above any batch's size, so that multiplying by it permutes the samples. */
  private static final long SCRAMBLE = 2_654_435_761L;

  final Batch batch;
  final WalkRule rule;
  final int[] bounds;

  /** The most vertices and messages that a shard may hold, beyond those of the first walk. */
  final int mostEntries;

  private final int first;

  /** The walks that go on. */
  final BitSet live = new BitSet();

  /** The walks that have just ended, and whose members the driver wants. */
  final BitSet wanted = new BitSet();

  Orders(Batch batch, WalkRule rule, int[] bounds, int mostEntries, int first) {
    this.batch = batch;
    this.rule = rule;
    this.bounds = bounds;
    this.mostEntries = mostEntries;
    this.first = first;
  }

  /** Orders with no walk in them yet. A retried task must see the old ones as they were. */
  Orders next() {
    return new Orders(batch, rule, bounds, mostEntries, first);
  }

  // Neighbouring samples have neighbouring roots, and would all start in one shard.
  private int sample(int walk) {
    return (int) (((long) first + walk) * SCRAMBLE % batch.count());
  }

  long key(int walk) {
    return batch.key(sample(walk));
  }

  int root(int walk) {
    return batch.root(sample(walk), key(walk), bounds[bounds.length - 1]);
  }

  int shardOf(int vertex) {
    int low = 0;
    int high = bounds.length - 2;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (bounds[middle] <= vertex) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
