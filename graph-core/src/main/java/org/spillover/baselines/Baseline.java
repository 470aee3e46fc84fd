package org.spillover.baselines;

import java.util.Arrays;
import org.spillover.Draws;
import org.spillover.Parallel;
import org.spillover.Progress;
import org.spillover.network.MultilayerNetwork;
import org.spillover.selection.StarimSettings;
import org.spillover.selection.TopValues;

/** Other ways to choose seeds. They run on this process's threads, and certify nothing. */
public enum Baseline {
  /** Lazy greedy on simulated marginal gains, in shared random worlds: the paper's Mlim-Greedy. */
  GREEDY,
  /** IMM on each layer alone, and a knapsack to split k among them (Kuhnle and others, 2018). */
  KSN,
  /** IMM on each layer alone, with k split evenly. */
  EVEN,
  /**
   * The vertices most often among others' nearest neighbours in an embedding (Keikha and others,
   * 2020).
   */
  DEEPIM,
  /** The largest out-degrees, edges between layers included. */
  HIGH_DEGREE,
  RANDOM;

  /** Chooses seeds on all cores. */
  public int[] select(MultilayerNetwork network, StarimSettings settings) {
    return select(network, settings, Parallel.allCores(), Progress.SILENT);
  }

  /** The settings give k and the random seed, and for IMM epsilon, delta and the most samples. */
  public int[] select(
      MultilayerNetwork network, StarimSettings settings, int threads, Progress progress) {
    int count = network.vertices().count();
    int k = settings.k();
    StarimSettings.checkSeedCount(k, count);
    Parallel.checkThreads(threads);
    long key = Draws.at(Draws.mix(settings.randomSeed()), -2_000);
    return switch (this) {
      case GREEDY -> new Celf(network, key, threads, progress).select(k);
      case KSN -> new LayersAlone(network, settings, threads, progress).byKnapsack();
      case EVEN -> new LayersAlone(network, settings, threads, progress).evenly();
      case DEEPIM ->
          TopValues.indexes(
              NearestNeighbours.counts(
                  new WalkEmbedding(network, key, progress).train(), key, threads, progress),
              k);
      case HIGH_DEGREE -> TopValues.indexes(outDegrees(network), k);
      case RANDOM -> Arrays.copyOf(Draws.permutation(key, count), k);
    };
  }

  private static double[] outDegrees(MultilayerNetwork network) {
    double[] degrees = new double[network.vertices().count()];
    network.forEachEdge((source, target, weight) -> degrees[source]++);
    return degrees;
  }
}
