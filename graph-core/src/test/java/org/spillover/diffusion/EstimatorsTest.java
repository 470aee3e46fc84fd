package org.spillover.diffusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spillover.testing.Refusals.assertRefused;

import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spillover.Progress;
import org.spillover.network.MultilayerNetwork;
import org.spillover.sampling.RrEstimator;
import org.spillover.sampling.ThreadsEngine;
import org.spillover.sampling.VertexScores;
import org.spillover.testing.ExactSpread;
import org.spillover.testing.Networks;
import org.spillover.testing.Tolerance;

/** Both ways to estimate spread, each held to exact enumeration. */
class EstimatorsTest {
  enum Method {
    RR,
    SIMULATION;

    SpreadEstimate estimate(
        MultilayerNetwork network, int threads, EstimateSettings settings, int... seeds) {
      return this == RR
          ? new RrEstimator(new ThreadsEngine(network, threads, Progress.SILENT), settings)
              .estimate(seeds)
          : new Simulator(network, threads, Progress.SILENT).estimate(seeds, settings);
    }
  }

  @ParameterizedTest
  @EnumSource
  void agreesWithEnumerationInAllAndByLayer(Method method) {
    int samples = 200_000;
    for (int seed = 0; seed < 40; seed++) {
      MultilayerNetwork network = Networks.tiny(seed);
      ExactSpread exact = new ExactSpread(network);
      int count = network.vertices().count();
      int[] seeds = Networks.distinct(Networks.random(~seed), 1 + seed % 3, count);
      EstimateSettings settings =
          EstimateSettings.DEFAULT.withSamples(samples).withRandomSeed(seed);

      SpreadEstimate estimate = method.estimate(network, 1, settings, seeds);

      // Hoeffding: a sample of either kind lies between 0 and the vertex count.
      Offset<Double> tolerance = within(Tolerance.hoeffding(count, samples));
      assertThat(estimate.samples()).isEqualTo(samples);
      assertThat(estimate.spread())
          .as("network %d", seed)
          .isCloseTo(exact.spread(seeds), tolerance);
      for (int layer = 0; layer < network.vertices().layerCount(); layer++) {
        assertThat(estimate.spread(layer))
            .as("network %d, layer %d", seed, layer)
            .isCloseTo(exact.spreadIn(layer, seeds), tolerance);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void intervalsCoverAtTheirConfidence(Method method) {
    int networks = 20;
    int repeats = 100;
    int misses = 0;
    for (int seed = 0; seed < networks; seed++) {
      MultilayerNetwork network = Networks.tiny(seed);
      double exact = new ExactSpread(network).spread(0, 3);
      for (int repeat = 0; repeat < repeats; repeat++) {
        // Half stop by themselves, which must not cost them their confidence.
        EstimateSettings size =
            repeat % 2 == 0
                ? EstimateSettings.DEFAULT.withSamples(2000)
                : EstimateSettings.DEFAULT.withPrecision(0.05);
        SpreadEstimate estimate =
            method.estimate(network, 1, size.withRandomSeed(seed * repeats + repeat), 0, 3);
        misses += estimate.low() > exact + 1e-6 || estimate.high() < exact - 1e-6 ? 1 : 0;
      }
    }
    // The exact binomial tail.
    assertThat(misses)
        .isLessThanOrEqualTo(
            Tolerance.mostFailures(1 - SpreadEstimate.CONFIDENCE, networks * repeats));
  }

  @ParameterizedTest
  @EnumSource
  void samplesGrowUntilThePrecisionIsReached(Method method) {
    MultilayerNetwork network = Networks.coupled(1, 20, 0.6, 0.3);
    for (double precision : new double[] {0.1, 0.02, 0.005}) {
      SpreadEstimate estimate =
          method.estimate(network, 2, EstimateSettings.DEFAULT.withPrecision(precision), 0, 1);

      assertThat((estimate.high() - estimate.low()) / 2)
          .isPositive()
          .isLessThanOrEqualTo(precision * estimate.spread());
    }
  }

  @ParameterizedTest
  @EnumSource
  void resultDependsOnTheRandomSeedButNotOnThreadsOrRepeatedSeeds(Method method) {
    MultilayerNetwork network = Networks.coupled(2, 100, 0.8, 0.3);
    EstimateSettings settings = EstimateSettings.DEFAULT.withSamples(5001);
    SpreadEstimate expected = method.estimate(network, 1, settings, 0, 7);

    for (int threads : new int[] {2, 5}) {
      assertThat(method.estimate(network, threads, settings, 7, 0, 7))
          .usingRecursiveComparison()
          .isEqualTo(expected);
    }
    assertThat(method.estimate(network, 1, settings.withRandomSeed(99), 0, 7))
        .usingRecursiveComparison()
        .isNotEqualTo(expected);
  }

  @ParameterizedTest
  @EnumSource
  void seedsThatAreNoVerticesAreRefused(Method method) {
    MultilayerNetwork network = Networks.rings(1, 3);

    assertRefused(() -> method.estimate(network, 1, EstimateSettings.DEFAULT, 0, 3), "seed 3");
    assertRefused(() -> method.estimate(network, 1, EstimateSettings.DEFAULT, -1), "seed -1");
    assertRefused(() -> method.estimate(network, 1, EstimateSettings.DEFAULT), "no seed");
  }

  @Test
  void settingsOutOfRangeAreRefused() {
    for (double precision : new double[] {0, 1, -0.5, Double.NaN}) {
      assertRefused(() -> EstimateSettings.DEFAULT.withPrecision(precision), "is " + precision);
    }
    assertRefused(() -> EstimateSettings.DEFAULT.withSamples(1), "samples is 1");
    assertRefused(() -> new Simulator(Networks.rings(1, 3), 0, Progress.SILENT), "threads is 0");
  }

  @Test
  void scoresAreEachVertexsExactSpread() {
    for (int seed = 0; seed < 20; seed++) {
      MultilayerNetwork network = Networks.tiny(seed);
      ExactSpread exact = new ExactSpread(network);
      int count = network.vertices().count();
      EstimateSettings settings =
          seed < 2 ? EstimateSettings.DEFAULT : EstimateSettings.DEFAULT.withSamples(100_000);

      VertexScores scores = new RrEstimator(new ThreadsEngine(network), settings).scores();

      for (int vertex = 0; vertex < count; vertex++) {
        // Bernstein, on the share of the sets that hold the vertex and are rooted elsewhere.
        double share = (exact.spread(vertex) - 1) / count;
        assertThat(scores.scores()[vertex])
            .as("network %d, vertex %d", seed, vertex)
            .isCloseTo(
                exact.spread(vertex), within(count * Tolerance.bernstein(share, scores.samples())));
      }
    }
  }
}
