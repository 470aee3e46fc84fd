package org.spillover.selection;

import java.io.IOException;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.spillover.benchmarks.Measured;
import org.spillover.benchmarks.StandIn;
import org.spillover.sampling.Batch;
import org.spillover.sampling.Purpose;
import org.spillover.sampling.ThreadsEngine;
import org.spillover.sampling.WalkRule;

/** All of greedy on its shortlist, beside only building the usual index of every vertex's sets. */
public class GreedyBenchmark extends Measured {
  private SetPool pool;

  @Setup
  public void draw() throws IOException {
    ThreadsEngine engine = new ThreadsEngine(StandIn.SINGLE_LAYER.load());
    pool = new SetPool(engine.vertices(), Long.MAX_VALUE);
    pool.grow(
        engine, Batch.of(1, Purpose.SELECTION, 0, 0, 1 << 18), WalkRule.setsMissing(new int[0]));
  }

  @Benchmark
  public int[] greedy() {
    return GreedyCover.of(pool, new int[0], 500).seeds();
  }

  @Benchmark
  public int[] fullIndexAlone() {
    int[] ends = pool.memberships.clone();
    Arrays.parallelPrefix(ends, Integer::sum);
    int[] index = new int[ends[ends.length - 1]];
    int set = 0;
    for (int[] block : pool.blocks) {
      for (int member : block) {
        index[--ends[member ^ (member >> 31)]] = set;
        set += member >>> 31;
      }
    }
    return index;
  }
}
