package org.spillover.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.spillover.network.DiffusionRule.IC;
import static org.spillover.network.DiffusionRule.LT;
import static org.spillover.testing.Refusals.assertRefused;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spillover.InvalidInputException;
import org.spillover.Progress;
import org.spillover.diffusion.SpreadEstimate;
import org.spillover.network.MultilayerNetwork;
import org.spillover.network.NetworkBuilder;
import org.spillover.sampling.SamplingEngine;
import org.spillover.sampling.ThreadsEngine;
import org.spillover.testing.ExactSpread;
import org.spillover.testing.Networks;
import org.spillover.testing.Tolerance;

class StarimTest {
  private static final MultilayerNetwork SUPERCRITICAL = Networks.coupled(1, 500, 1, 0.8);
  private static final MultilayerNetwork SUBCRITICAL = Networks.coupled(1, 500, 0.4, 0.05);

  private static Selection select(MultilayerNetwork network, StarimSettings settings) {
    return select(network, settings, 1);
  }

  private static Selection select(MultilayerNetwork network, StarimSettings settings, int threads) {
    return new Starim(new ThreadsEngine(network, threads, Progress.SILENT), settings).select();
  }

  /** Everything in a result but its timings. */
  static List<Object> outcome(Selection selection) {
    SpreadEstimate spread = selection.spread();
    return List.of(
        Arrays.toString(selection.seeds()),
        Arrays.toString(selection.gains()),
        List.of(spread.spread(), spread.low(), spread.high(), spread.samples()),
        List.of(selection.optimumHigh(), selection.certifiedRatio(), selection.stopReason()),
        List.of(selection.samples(), selection.rounds(), selection.sentinels()));
  }

  /** Whether the interval, the bound on the optimum and the ratio are all true. */
  private static boolean isTruthful(Selection selection, double spread, double optimum) {
    double rounding = 1e-6;
    return selection.certifiedRatio() <= spread / optimum + rounding
        && selection.spread().low() <= spread + rounding
        && selection.spread().high() >= spread - rounding
        && selection.optimumHigh() >= optimum - rounding;
  }

  @ParameterizedTest
  @CsvSource({
    "false, 0.2, 0.01, 0.05",
    "false, 0.05, 0.1, 0.2",
    "false, 0.6, 0.4, 0.9",
    "true, 0.2, 0.01, 0.05",
    "true, 0.6, 0.4, 0.9"
  })
  void certificateIsTrueBarAShareDelta(
      boolean paperRule, double epsilon, double delta, double precision) {
    int networks = 30;
    int repeats = 10;
    int failures = 0;
    for (int seed = 0; seed < networks; seed++) {
      MultilayerNetwork network = Networks.tiny(seed);
      ExactSpread exact = new ExactSpread(network);
      int k = 1 + seed % 3;
      double optimum = exact.optimum(k);
      StarimSettings settings =
          StarimSettings.of(k)
              .withPaperRule(paperRule)
              .withEpsilon(epsilon)
              .withDelta(delta)
              .withPrecision(precision);
      for (int repeat = 0; repeat < repeats; repeat++) {
        Selection selection = select(network, settings.withRandomSeed(seed * repeats + repeat));

        assertThat(selection.seeds()).hasSize(k).doesNotHaveDuplicates();
        assertThat(selection.stopReason()).isEqualTo(StopReason.CONVERGED);
        double target = 1 - 1 / Math.E - epsilon;
        if (!paperRule) {
          assertThat(selection.certifiedRatio()).isGreaterThanOrEqualTo(target);
        }
        double spread = exact.spread(selection.seeds());
        failures += isTruthful(selection, spread, optimum) && spread >= target * optimum ? 0 : 1;
      }
    }
    // The exact binomial tail.
    assertThat(failures).isLessThanOrEqualTo(Tolerance.mostFailures(delta, networks * repeats));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void seedsFittedToNoiseDoNotInflateTheCertificate(boolean paperRule) {
    // All seeds are equally good, so whatever lead the chosen ones have in their pool is luck.
    MultilayerNetwork network = Networks.rings(500, 2);
    StarimSettings settings =
        StarimSettings.of(10).withPaperRule(paperRule).withDelta(0.1).withMaxSamples(1024);
    int failures = 0;
    for (int seed = 0; seed < 200; seed++) {
      Selection selection = select(network, settings.withRandomSeed(seed));

      failures += isTruthful(selection, 2 * ringsReached(selection, 2), 20) ? 0 : 1;
    }
    // The exact binomial tail.
    assertThat(failures).isLessThanOrEqualTo(Tolerance.mostFailures(0.1, 200));
  }

  private static long ringsReached(Selection selection, int ringSize) {
    return Arrays.stream(selection.seeds()).map(seed -> seed / ringSize).distinct().count();
  }

  @Test
  void sentinelsAreUsedOnlyWhereSetsAreGiant() {
    for (int k : new int[] {1, 20}) {
      StarimSettings settings = StarimSettings.of(k).withPrecision(0.1);

      assertThat(select(SUPERCRITICAL, settings).sentinels()).isBetween(1, k);
      assertThat(select(SUBCRITICAL, settings).sentinels()).isZero();
      assertThat(select(SUPERCRITICAL, settings.withPaperRule(true)).sentinels()).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void sentinelsShrinkWhenTheyHoldTheCertificateBack(int k) {
    // With all k seeds fixed, k more rings could be as good, and only a half can be certified.
    MultilayerNetwork network = Networks.rings(2 * k, 600);
    StarimSettings settings = StarimSettings.of(k).withPrecision(0.1);

    Selection loose = select(network, settings.withEpsilon(0.4));
    Selection tight = select(network, settings.withEpsilon(0.05));

    assertThat(tight.sentinels()).isLessThan(loose.sentinels());
    assertThat(tight.stopReason()).isEqualTo(StopReason.CONVERGED);
    assertThat(tight.certifiedRatio()).isGreaterThanOrEqualTo(1 - 1 / Math.E - 0.05);
    assertThat(ringsReached(tight, 600)).isEqualTo(k);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyVertexCanBeASeed(boolean paperRule) {
    for (MultilayerNetwork network :
        List.of(Networks.rings(1, 1), Networks.tiny(3), Networks.rings(1, 200))) {
      int count = network.vertices().count();

      Selection selection = select(network, StarimSettings.of(count).withPaperRule(paperRule));

      assertThat(selection.seeds()).containsExactlyInAnyOrder(IntStream.range(0, count).toArray());
      assertThat(selection.spread().spread()).isCloseTo(count, within(1e-9));
      assertThat(selection.certifiedRatio()).isCloseTo(1, within(1e-9));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void withoutInfluenceSeedsReachOnlyThemselves(boolean paperRule) {
    NetworkBuilder builder =
        MultilayerNetwork.builder().addLayer("a", IC).addLayer("empty", IC).addLayer("b", LT);
    for (int node = 0; node < 20; node++) {
      builder.addVertex("a", "" + node).addEdge("b", "" + node, "0", 0);
    }
    StarimSettings settings = StarimSettings.of(4).withPaperRule(paperRule).withDelta(1e-9);

    Selection selection = select(builder.build(), settings);

    assertThat(selection.seeds()).hasSize(4).doesNotHaveDuplicates();
    assertThat(selection.stopReason()).isEqualTo(StopReason.CONVERGED);
    assertThat(4.0).isBetween(selection.spread().low(), selection.spread().high());
    assertThat(selection.optimumHigh()).isGreaterThanOrEqualTo(4);
  }

  @Test
  void gainsSumToTheSpreadAndMatchExactMarginalGains() {
    for (int seed = 0; seed < 15; seed++) {
      MultilayerNetwork network = Networks.tiny(seed);
      ExactSpread exact = new ExactSpread(network);

      Selection selection = select(network, StarimSettings.of(3).withRandomSeed(seed));

      double[] gains = selection.gains();
      assertThat(Arrays.stream(gains).sum()).isCloseTo(selection.spread().spread(), within(1e-9));
      for (int rank = 0; rank < gains.length; rank++) {
        double gain =
            exact.spread(Arrays.copyOf(selection.seeds(), rank + 1))
                - exact.spread(Arrays.copyOf(selection.seeds(), rank));
        // Hoeffding, for a sample of at least 4,096 sets.
        assertThat(gains[rank])
            .as("network %d, rank %d", seed, rank)
            .isCloseTo(gain, within(Tolerance.hoeffding(network.vertices().count(), 4096)));
      }
    }
  }

  @Test
  void gainsAreSplitAmongSentinelsToo() {
    SamplingEngine engine = new ThreadsEngine(Networks.rings(4, 50));
    // The second and the last seed lie in rings that earlier seeds have reached.
    Round round = new Round(1, 1 << 18, new int[] {0, 1, 50, 100, 51}, 3, 0, 0);

    double[] gains =
        SeedGains.split(engine, round.seeds, round.sentinelCount, round.samples, 150, 1);

    // Hoeffding, for a sample of at least 4,096 sets.
    assertThat(gains)
        .containsExactly(new double[] {50, 0, 50, 50, 0}, within(Tolerance.hoeffding(200, 4096)));
    assertThat(Arrays.stream(gains).sum()).isCloseTo(150, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void resultIsTheSameOnAnyThreads(boolean paperRule) {
    for (MultilayerNetwork network : List.of(SUPERCRITICAL, SUBCRITICAL)) {
      StarimSettings settings = StarimSettings.of(12).withPaperRule(paperRule).withPrecision(0.04);
      List<Object> expected = outcome(select(network, settings, 1));

      assertThat(outcome(select(network, settings, 2))).isEqualTo(expected);
      assertThat(outcome(select(network, settings, 5))).isEqualTo(expected);
      assertThat(outcome(select(network, settings.withRandomSeed(2), 2))).isNotEqualTo(expected);
    }
  }

  @ParameterizedTest
  @CsvSource({"false, MEMORY", "true, MEMORY", "false, MAX_SAMPLES", "true, MAX_SAMPLES"})
  void earlyStopSaysWhyAndItsCertificateIsStillTrue(boolean paperRule, StopReason reason) {
    StarimSettings demanding =
        StarimSettings.of(2).withPaperRule(paperRule).withEpsilon(0.001).withPrecision(0.0001);
    StarimSettings settings =
        reason == StopReason.MEMORY
            ? demanding.withMaxSetBytes(40_000)
            : demanding.withMaxSamples(3000);
    // The cap also bounds validation, which so small an epsilon would make huge.
    settings = settings.withMaxSamples(Math.min(settings.maxSamples(), 1 << 17));
    int failures = 0;
    for (int seed = 0; seed < 20; seed++) {
      Selection selection = select(Networks.rings(5, 4), settings.withRandomSeed(seed));

      assertThat(selection.stopReason()).isEqualTo(reason);
      assertThat(selection.samples())
          .isLessThanOrEqualTo(reason == StopReason.MEMORY ? 40_000 / 16 : 3000);
      assertThat(selection.certifiedRatio()).isPositive();
      failures += isTruthful(selection, 4 * ringsReached(selection, 4), 8) ? 0 : 1;
    }
    // The exact binomial tail.
    assertThat(failures).isLessThanOrEqualTo(Tolerance.mostFailures(settings.delta(), 20));
  }

  @Test
  void noRoomForTheFirstRoundNamesTheLimit() {
    assertThatThrownBy(() -> select(Networks.rings(5, 4), StarimSettings.of(2).withMaxSetBytes(16)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("max-set-memory is 16");
  }

  @Test
  void settingsOutOfRangeAreRefusedWithTheirValue() {
    StarimSettings settings = StarimSettings.of(1);

    assertRefused(() -> StarimSettings.of(0), "k is 0");
    assertRefused(() -> select(Networks.rings(1, 3), StarimSettings.of(4)), "k is 4", "3 vertices");
    for (double value : new double[] {0, -0.1, 1, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertRefused(() -> settings.withEpsilon(value), "epsilon is " + value);
      assertRefused(() -> settings.withDelta(value), "delta is " + value);
      assertRefused(() -> settings.withPrecision(value), "precision is " + value);
    }
    assertRefused(() -> settings.withEpsilon(0.64), "epsilon is 0.64");
    assertRefused(() -> settings.withMaxSamples(5), "max-samples is 5");
    assertRefused(() -> settings.withMaxSamples(1L << 40), "max-samples is " + (1L << 40));
    assertRefused(() -> settings.withMaxSetBytes(0), "max-set-memory is 0");
  }

  @Test
  void underAnyMemoryLimitTheOutcomeIsTheSameOnAnyThreads() {
    MultilayerNetwork network = Networks.coupled(1, 5000, 1, 0.8);
    for (long bytes = 1000; bytes <= 10_000_000; bytes *= 10) {
      StarimSettings settings = StarimSettings.of(4).withPrecision(0.1).withMaxSetBytes(bytes);
      assertThat(List.of(outcome(network, settings, 2), outcome(network, settings, 5)))
          .containsOnly(outcome(network, settings, 1));
    }
  }

  private static String outcome(MultilayerNetwork network, StarimSettings settings, int threads) {
    try {
      ThreadsEngine engine = new ThreadsEngine(network, threads, Progress.SILENT);
      return Arrays.toString(new Starim(engine, settings).select().seeds());
    } catch (InvalidInputException e) {
      return e.getMessage();
    }
  }
}
