package org.spillover;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spillover.diffusion.EstimateSettings;
import org.spillover.diffusion.Simulator;
import org.spillover.io.Location;
import org.spillover.io.NetworkReader;
import org.spillover.io.SeedReader;
import org.spillover.measures.NetworkStats;
import org.spillover.network.MultilayerNetwork;
import org.spillover.sampling.RrEstimator;
import org.spillover.sampling.ThreadsEngine;
import org.spillover.selection.Selection;
import org.spillover.selection.Starim;
import org.spillover.selection.StarimSettings;
import org.spillover.selection.StopReason;

/**
 * The paper's networks, which are not in this repository. {@code SPILLOVER_REAL_DATA} names a
 * folder that holds {@code mlim/NAME} and {@code seed-sets/NAME-kK.txt}.
 *
 * <p>The tolerances are the product's own targets. True spreads are from 20,000 forward runs with a
 * standard error under 3, so that of 2,000 runs is under 0.14% of any of them.
 */
@EnabledIfEnvironmentVariable(named = "SPILLOVER_REAL_DATA", matches = ".+")
class RealDataTest {
  private static final EstimateSettings RUNS = EstimateSettings.DEFAULT.withSamples(2000);

  private static Path data(String name) {
    return Path.of(System.getenv("SPILLOVER_REAL_DATA"), name);
  }

  private static MultilayerNetwork read(String name) throws IOException {
    return new NetworkReader().read(data("mlim/" + name));
  }

  @ParameterizedTest
  @CsvSource({
    "Citeseer, 10214, 15533, 132710",
    "ff-tw-yt, 6401, 11863, 87396",
    "Moscow, 88734, 133364, 309952"
  })
  void countsAreThoseOfTheFiles(String name, int nodes, int vertices, int edges)
      throws IOException {
    NetworkStats stats = NetworkStats.of(read(name));

    assertThat(stats.layers()).hasSize(3);
    assertThat(stats.nodes()).isEqualTo(nodes);
    assertThat(stats.overall().vertices()).isEqualTo(vertices);
    assertThat(stats.overall().edges()).isEqualTo(edges);
  }

  @ParameterizedTest
  @CsvSource({
    "Citeseer, 20, 8599",
    "Citeseer, 100, 9611",
    "ff-tw-yt, 20, 6905",
    "ff-tw-yt, 100, 7529",
    "Moscow, 500, 10040"
  })
  void bothMethodsGiveTheTrueSpreadOfTheReferencesSeeds(String name, int k, double spread)
      throws IOException {
    MultilayerNetwork network = read(name);
    Location file = Location.of(data("seed-sets/" + name + "-k" + k + ".txt"));
    int[] seeds = SeedReader.read(file, network.vertices());
    RrEstimator estimator =
        new RrEstimator(new ThreadsEngine(network), EstimateSettings.DEFAULT.withPrecision(0.004));

    assertThat(seeds).hasSize(k);
    assertThat(estimator.estimate(seeds).spread()).isCloseTo(spread, withinPercentage(0.5));
    assertThat(new Simulator(network).estimate(seeds, RUNS).spread())
        .isCloseTo(spread, withinPercentage(0.5));
  }

  @ParameterizedTest
  @CsvSource({
    "Citeseer, 20, 8784",
    "Citeseer, 100, 10006",
    "ff-tw-yt, 20, 7065",
    "ff-tw-yt, 100, 7843",
    "Moscow, 500, 11088"
  })
  void defaultSeedsAreNearTheBestKnownAndTheirSpreadIsReportedTruly(String name, int k, double best)
      throws IOException {
    MultilayerNetwork network = read(name);

    Selection selection = new Starim(new ThreadsEngine(network), StarimSettings.of(k)).select();

    double spread = new Simulator(network).estimate(selection.seeds(), RUNS).spread();
    assertThat(selection.stopReason()).isEqualTo(StopReason.CONVERGED);
    assertThat(spread).isGreaterThanOrEqualTo(0.99 * best);
    assertThat(selection.spread().spread()).isCloseTo(spread, withinPercentage(1));
  }
}
