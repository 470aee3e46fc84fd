package org.spillover.generators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spillover.generators.Uniformity.assertUniform;
import static org.spillover.generators.Uniformity.matrix;
import static org.spillover.testing.Refusals.assertRefused;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spillover.Progress;
import org.spillover.network.MultilayerNetwork;
import org.spillover.network.NetworkOptions;
import org.spillover.network.Vertices;

class ConfigurationModelTest {
  private static final GeneratorSettings SETTINGS = GeneratorSettings.DEFAULT;

  /** Every simple graph, under the digits of its out-degrees and then its in-degrees. */
  private static Map<String, Set<Long>> enumerate(int size, boolean directed) {
    List<Long> places = new ArrayList<>();
    for (int one = 0; one < size; one++) {
      for (int other = 0; other < one; other++) {
        long forth = 1L << (8 * one + other);
        long back = 1L << (8 * other + one);
        places.addAll(directed ? List.of(forth, back) : List.of(forth | back));
      }
    }
    Map<String, Set<Long>> graphs = new HashMap<>();
    for (int chosen = 0; chosen < 1 << places.size(); chosen++) {
      long graph = 0;
      for (int place = 0; place < places.size(); place++) {
        graph |= (chosen >> place & 1) * places.get(place);
      }
      char[] degrees = new char[2 * size];
      for (int vertex = 0; vertex < size; vertex++) {
        degrees[vertex] = (char) ('0' + Long.bitCount(graph >> 8 * vertex & 0xff));
        degrees[size + vertex] =
            (char) ('0' + Long.bitCount(graph >> vertex & 0x0101010101010101L));
      }
      graphs.computeIfAbsent(new String(degrees), none -> new HashSet<>()).add(graph);
    }
    return graphs;
  }

  private static int[] digits(String text) {
    return text.chars().map(digit -> digit - '0').toArray();
  }

  private static int[][] degrees(MultilayerNetwork network) {
    int[][] degrees = new int[2][network.vertices().count()];
    network.forEachEdge(
        (source, target, chance) -> {
          assertThat(source).isNotEqualTo(target);
          degrees[0][source]++;
          degrees[1][target]++;
        });
    return degrees;
  }

  @ParameterizedTest
  @CsvSource({"4, true", "6, false"})
  void justTheSequencesOfSomeGraphAreAcceptedAndRealized(int size, boolean directed) {
    Map<String, Set<Long>> graphs = enumerate(size, directed);
    int length = directed ? 2 * size : size;
    int all = (int) Math.pow(size, length);
    for (int number = 0; number < all; number++) {
      String text = Integer.toString(all + number, size).substring(1).repeat(directed ? 1 : 2);
      DegreeSequence sequence =
          new DegreeSequence(
              digits(text.substring(0, size)), digits(text.substring(size)), directed);
      assertThat(sequence.obstacle().isEmpty()).as(text).isEqualTo(graphs.containsKey(text));
      if (graphs.containsKey(text)) {
        long graph = 0;
        for (long edge : sequence.realize().run(1, new DrawStream(number), Progress.SILENT)) {
          graph |= 1L << (8 * EdgeSet.source(edge) + EdgeSet.target(edge));
          graph |= directed ? 0 : 1L << (8 * EdgeSet.target(edge) + EdgeSet.source(edge));
        }
        assertThat(graphs.get(text).contains(graph)).as(text).isTrue();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "111,111",
    "1111,1111",
    "2211,1122",
    "2220,1113",
    "2222,2222",
    "222222,",
    "322111,",
    "443322,"
  })
  void everyRealizationIsAsLikelyAsAnother(String out, String in) {
    Vertices vertices = RandomLayers.full(out.length(), 1);
    ConfigurationModel model =
        in == null
            ? ConfigurationModel.ofDegrees(vertices, digits(out))
            : ConfigurationModel.ofDegrees(vertices, digits(out), digits(in));
    Set<Long> realizations = enumerate(out.length(), in != null).get(out + (in == null ? out : in));
    assertThat(realizations).hasSizeGreaterThan(1);
    assertUniform(realizations, seed -> matrix(model.generate(SETTINGS.withRandomSeed(seed))));
  }

  @Test
  void aTriangleOfHubsTurnsEitherWay() {
    int size = 300;
    ConfigurationModel model =
        ConfigurationModel.ofDegrees(
            RandomLayers.full(size, 1),
            IntStream.range(0, size).map(vertex -> vertex < 3 ? size - 2 : 0).toArray(),
            IntStream.range(0, size).map(vertex -> vertex < 3 ? 1 : 3).toArray());
    assertUniform(
        Set.of(true, false), seed -> model.generate(SETTINGS.withRandomSeed(seed)).hasEdge(0, 1));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void degreesAreKeptExactlyAtAnyDensity(boolean undirected) {
    for (int seed = 1; seed < 20; seed++) {
      GeneratorSettings settings =
          SETTINGS
              .withRandomSeed(seed)
              .withOptions(NetworkOptions.DEFAULT.withUndirected(undirected));
      Vertices vertices = RandomLayers.draw(25, 3, 0.8, seed);
      MultilayerNetwork original =
          new ErdosRenyi(vertices)
              .withChanceWithin(seed / 20.0)
              .withChanceBetween(seed % 2 * seed / 20.0)
              .generate(settings);
      int[][] degrees = degrees(original);
      ConfigurationModel ofNetwork = ConfigurationModel.ofNetwork(original);
      for (ConfigurationModel model :
          List.of(
              ofNetwork,
              ofNetwork.withinLayers(true),
              undirected
                  ? ConfigurationModel.ofDegrees(vertices, degrees[0])
                  : ConfigurationModel.ofDegrees(vertices, degrees[0], degrees[1]))) {
        MultilayerNetwork made = model.generate(settings);
        assertThat(degrees(made)).isDeepEqualTo(degrees);
        assertThat(made.isDirected()).isEqualTo(!undirected);
        assertThat(made.fingerprint()).isNotEqualTo(original.fingerprint());
      }
      assertThat(degrees(ofNetwork.withinLayers(true).generate(settings).onlyLayers(List.of("2"))))
          .isDeepEqualTo(degrees(original.onlyLayers(List.of("2"))));
    }
  }

  /** The share of degree 2 is within five standard deviations of the formula's. */
  @ParameterizedTest
  @CsvSource({"poisson:3, 0.224", "'power-law:3', 0.104", "'uniform:1,4', 0.25", "constant:2, 1"})
  void degreesFollowTheirDistribution(String name, double share) {
    Vertices vertices = RandomLayers.full(2_500, 2);
    DegreeDistribution drawn = DegreeDistribution.parse(name);
    GeneratorSettings undirected =
        SETTINGS.withOptions(NetworkOptions.DEFAULT.withUndirected(true));
    for (MultilayerNetwork network :
        List.of(
            ConfigurationModel.ofDistribution(vertices, drawn).generate(SETTINGS),
            ConfigurationModel.ofDistribution(vertices, drawn).generate(undirected),
            ConfigurationModel.ofDistribution(vertices, drawn, drawn).generate(SETTINGS))) {
      for (int[] degrees : degrees(network)) {
        assertThat(Arrays.stream(degrees).filter(degree -> degree == 2).count() / 5_000.0)
            .isCloseTo(share, within(5 * Math.sqrt(share * (1 - share) / 5_000)));
      }
    }
  }

  @Test
  void impossibleDegreesAreRefusedWithTheReason() {
    Vertices four = RandomLayers.full(2, 2);
    Map.of("111", "3 degrees for 4", "1110", "odd", "4110", "only 3 others", "3311", "2 largest")
        .forEach(
            (text, reason) ->
                assertRefused(
                    () -> ConfigurationModel.ofDegrees(four, digits(text)).generate(SETTINGS),
                    reason));
    assertRefused(
        () -> ConfigurationModel.ofDegrees(four, digits("1100"), digits("1000")).generate(SETTINGS),
        "sum to 2 and the in-degrees to 1");
    assertRefused(
        () ->
            ConfigurationModel.ofDegrees(four, digits("1010"))
                .withinLayers(true)
                .generate(SETTINGS),
        "layer '1'");
    assertRefused(
        () ->
            ConfigurationModel.ofDistribution(
                    RandomLayers.full(5, 1), DegreeDistribution.constant(3))
                .generate(SETTINGS.withOptions(NetworkOptions.DEFAULT.withUndirected(true))),
        "none of 1000",
        "odd");
    assertRefused(
        () ->
            ConfigurationModel.ofDistribution(
                    RandomLayers.full(300, 1),
                    DegreeDistribution.poisson(2),
                    DegreeDistribution.poisson(6))
                .generate(SETTINGS),
        "same mean");
  }
}
