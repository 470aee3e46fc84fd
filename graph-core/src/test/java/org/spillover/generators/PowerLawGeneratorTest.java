package org.spillover.generators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spillover.network.DiffusionRule.IC;
import static org.spillover.network.DiffusionRule.LT;
import static org.spillover.testing.Refusals.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spillover.io.Location;
import org.spillover.io.NetworkReader;
import org.spillover.measures.GraphFigures;
import org.spillover.measures.NetworkStats;
import org.spillover.network.Layer;
import org.spillover.network.MultilayerNetwork;
import org.spillover.network.Vertices;
import org.spillover.testing.Networks;

class PowerLawGeneratorTest {
  @TempDir Path temp;

  private MultilayerNetwork generate(PowerLawSettings settings, int threads) throws IOException {
    Path folder = Files.createTempDirectory(temp, "network");
    new PowerLawGenerator(settings).write(Location.of(folder), threads);
    return new NetworkReader().read(folder);
  }

  @Test
  void sizesAreExactFromTheSparsestToTheDensest() throws IOException {
    double[] exponents = {2.1, 2.5, 4, 1e6, Double.POSITIVE_INFINITY};
    for (int seed = 0; seed < 150; seed++) {
      Random random = Networks.random(seed);
      int layers = 1 + random.nextInt(4);
      int vertices = 3 * layers + random.nextInt(seed % 2 == 0 ? 10 : 200);
      int smallest = vertices / layers;
      int shared = random.nextInt(smallest + 1);
      int couplings = shared * layers * (layers - 1);
      int most = Math.max(vertices, layers * smallest * ((smallest - 1) / 2));
      int within = new int[] {vertices, most, random.nextInt(vertices, most + 1)}[seed % 3];
      PowerLawSettings settings =
          new PowerLawSettings()
              .withSize(vertices, within + couplings, layers)
              .withOverlap((double) shared / smallest)
              .withExponents(exponents[random.nextInt(5)], exponents[random.nextInt(5)])
              .withRules(List.of(LT, IC))
              .withRandomSeed(seed);

      MultilayerNetwork network = generate(settings, 1);

      NetworkStats stats = NetworkStats.of(network);
      assertThat(network.vertices().count()).as("settings %d", seed).isEqualTo(vertices);
      assertThat(network.edgeCount()).as("settings %d", seed).isEqualTo(within + couplings);
      assertThat(stats.layers()).hasSize(layers);
      assertThat(stats.interlayerEdges()).isEqualTo(couplings);
      assertThat(stats.nodes()).isEqualTo(vertices - (layers - 1) * shared);
    }
  }

  @Test
  void networkDependsOnTheRandomSeedButNotOnThreads() throws IOException {
    PowerLawSettings settings = new PowerLawSettings();
    String expected = generate(settings, 1).fingerprint();

    assertThat(generate(settings, 2).fingerprint()).isEqualTo(expected);
    assertThat(generate(settings, 5).fingerprint()).isEqualTo(expected);
    assertThat(generate(settings.withRandomSeed(2), 2).fingerprint()).isNotEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.3})
  void inWeightsSumToTheStrengthAndNeverAbove(double strength) throws IOException {
    MultilayerNetwork network =
        generate(
            new PowerLawSettings()
                .withRules(List.of(LT, IC))
                .withStrength(strength)
                .withCoupling(0.125),
            2);
    Vertices vertices = network.vertices();
    Map<Integer, Double> sums = new HashMap<>();
    network.forEachEdge(
        (source, target, weight) -> {
          assertThat(source).isNotEqualTo(target);
          if (vertices.layerOf(source) == vertices.layerOf(target)) {
            sums.merge(target, weight, Double::sum);
          } else {
            assertThat(vertices.nodeName(source)).isEqualTo(vertices.nodeName(target));
            assertThat(weight).isEqualTo(0.125);
          }
        });

    assertThat(vertices.layers()).map(Layer::rule).containsExactly(LT, IC, LT);
    assertThat(sums.values())
        .isNotEmpty()
        .allSatisfy(sum -> assertThat(sum).isBetween(0.998 * strength, strength + 1e-7));
  }

  @Test
  void lowerExponentGivesLargerHubsOnItsOwnSide() throws IOException {
    GraphFigures out =
        NetworkStats.of(generate(new PowerLawSettings().withExponents(2.2, 9), 2)).layer(0);
    GraphFigures in =
        NetworkStats.of(generate(new PowerLawSettings().withExponents(9, 2.2), 2)).layer(0);

    assertThat(out.maxOutDegree()).isGreaterThan(5 * in.maxOutDegree());
    assertThat(in.maxInDegree()).isGreaterThan(5 * out.maxInDegree());
  }

  @Test
  void impossibleSettingsAreRefusedWithTheirValue() {
    PowerLawSettings base = new PowerLawSettings();

    assertRefused(() -> new PowerLawGenerator(base.withSize(11, 10, 1)), "is 10", "11 to 55");
    assertRefused(() -> new PowerLawGenerator(base.withSize(11, 56, 1)), "is 56", "11 to 55");
    assertRefused(() -> base.withSize(5, 10, 2), "vertices is 5");
    assertRefused(() -> base.withSize(5, 10, 0), "layers is 0");
    assertRefused(() -> base.withOverlap(1.5), "overlap is 1.5");
    assertRefused(() -> base.withStrength(Double.NaN), "strength is NaN");
    assertRefused(() -> base.withExponents(2.5, 2), "exponent is 2.0");
    assertRefused(() -> PowerLawSettings.preset("xx"), "'xx'");
  }
}
