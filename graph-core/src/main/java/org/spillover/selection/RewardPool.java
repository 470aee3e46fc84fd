package org.spillover.selection;

import org.spillover.Internal;
import org.spillover.sampling.Batch;
import org.spillover.sampling.Purpose;
import org.spillover.sampling.SamplingEngine;
import org.spillover.sampling.WalkRule;

/** Marginal spreads for a learner, from one stored pool of RR sets that is updated in place. */
@Internal
public final class RewardPool {
  private static final double MEMBERS = 48 << 20;
  private static final int PROBE_SAMPLES = 256;
  private static final int ENOUGH_SAMPLES = 1 << 13;
  private static final int MOST_SAMPLES = 1 << 23;
  private static final int SAMPLES_A_VERTEX = 64;

  private final MarginalGains gains;
  private final int[] sentinels;
  private final double spreadASet;

  private RewardPool(SetPool pool, int[] sentinels) {
    gains = new MarginalGains(pool);
    this.sentinels = sentinels;
    spreadASet = (double) pool.vertices.count() / pool.samples();
  }

  /** Draws one of {@code pools} pools, which together take about 400 MB. */
  public static RewardPool draw(SamplingEngine engine, int k, int pools, long randomSeed) {
    int[] sentinels = new int[0];
    double samples = affordable(engine, sentinels, pools, randomSeed);
    if (samples < ENOUGH_SAMPLES) {
      StarimSettings half = StarimSettings.of(Math.max(1, k / 2)).withRandomSeed(randomSeed);
      sentinels = Sentinels.choose(engine, half, Long.MAX_VALUE);
      samples = affordable(engine, sentinels, pools, randomSeed);
    }
    samples =
        Math.min(
            samples, Math.min(MOST_SAMPLES, (double) SAMPLES_A_VERTEX * engine.vertices().count()));
    SetPool pool = new SetPool(engine.vertices(), Long.MAX_VALUE);
    pool.grow(
        engine,
        Batch.of(randomSeed, Purpose.REWARDS, 0, 0, 1 + (long) samples),
        WalkRule.setsMissing(sentinels));
    return new RewardPool(pool, sentinels);
  }

  private static double affordable(
      SamplingEngine engine, int[] sentinels, int pools, long randomSeed) {
    Batch probe = Batch.of(randomSeed, Purpose.REWARDS, 1, 0, PROBE_SAMPLES);
    return MEMBERS
        / pools
        * PROBE_SAMPLES
        / Math.max(1, engine.count(probe, WalkRule.hits(sentinels)).finishedSize());
  }

  /** Seeds that every episode must start with, where whole sets would be too few. */
  public int[] sentinels() {
    return sentinels.clone();
  }

  /** Starts again with the sentinels alone. */
  public void clear() {
    gains.clear();
  }

  public double gain(int vertex) {
    return spreadASet * gains.gain(vertex);
  }

  public void addSeed(int vertex) {
    gains.add(vertex);
  }

  public double spread() {
    return spreadASet * gains.covered();
  }
}
