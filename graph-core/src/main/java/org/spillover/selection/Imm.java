package org.spillover.selection;

import org.spillover.Internal;
import org.spillover.sampling.Batch;
import org.spillover.sampling.Purpose;
import org.spillover.sampling.SamplingEngine;
import org.spillover.sampling.WalkRule;

/**
 * IMM (Tang, Shi and Xiao, 2015), on which two baselines are built. It guesses the optimum by
 * halving, and then covers as many fresh RR sets as that lower bound calls for.
 */
@Internal
public final class Imm {
  private final int[] seeds;
  private final double[] spreads;

  /** Chooses {@code k} seeds; the settings give epsilon, delta and the random seed. */
  public Imm(SamplingEngine engine, int k, StarimSettings settings) {
    int count = engine.vertices().count();
    double logSets = 0;
    for (int i = 0; i < k; i++) {
      logSets += StrictMath.log((count - i) / (i + 1.0));
    }
    double logRisk = StrictMath.log(2 / settings.delta());
    double greedy = StarimSettings.GREEDY_RATIO;
    double root =
        greedy * Math.sqrt(logRisk + StrictMath.log(2))
            + Math.sqrt(greedy * (logSets + logRisk + StrictMath.log(2)));
    double optimumLow = guessOptimum(engine, k, settings, logSets + logRisk);
    SetPool pool = new SetPool(engine.vertices(), Long.MAX_VALUE);
    grow(
        pool,
        engine,
        settings,
        Purpose.SELECTION,
        2 * root * root * count / (settings.epsilon() * settings.epsilon() * optimumLow));
    GreedyCover cover = GreedyCover.of(pool, new int[0], k);
    seeds = cover.seeds();
    spreads = new double[k + 1];
    for (int rank = 0; rank < k; rank++) {
      spreads[rank + 1] = spreads[rank] + (double) count * cover.gain(rank) / pool.samples();
    }
  }

  private static double guessOptimum(
      SamplingEngine engine, int k, StarimSettings settings, double logs) {
    int count = engine.vertices().count();
    double slack = Math.sqrt(2) * settings.epsilon();
    double halvings = StrictMath.log(count + 1.0) / StrictMath.log(2);
    double effort =
        (2 + 2 * slack / 3) * (logs + StrictMath.log(halvings)) * count / (slack * slack);
    SetPool pool = new SetPool(engine.vertices(), Long.MAX_VALUE);
    for (double guess = count / 2.0; guess > k; guess /= 2) {
      grow(pool, engine, settings, Purpose.PILOT, effort / guess);
      double spread =
          (double) count * GreedyCover.of(pool, new int[0], k).covered() / pool.samples();
      if (spread >= (1 + slack) * guess) {
        return spread / (1 + slack);
      }
    }
    return k;
  }

  private static void grow(
      SetPool pool,
      SamplingEngine engine,
      StarimSettings settings,
      Purpose purpose,
      double samples) {
    long end = (long) Math.min(settings.maxSamples(), Math.ceil(samples));
    pool.grow(
        engine,
        Batch.of(settings.randomSeed(), purpose, 0, pool.samples(), end).unstratified(),
        WalkRule.setsMissing(new int[0]));
  }

  public int seed(int rank) {
    return seeds[rank];
  }

  /** The estimated spread of so many first seeds. */
  public double spread(int seedCount) {
    return spreads[seedCount];
  }
}
