package org.spillover.ml.dissemination;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spillover.Progress.SILENT;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spillover.ml.dissemination.GeometricGraphs.Use;
import org.spillover.ml.dissemination.Performance.Mean;

class ScenariosTest {
  private static final GeometricGraphs FIFTY = new GeometricGraphs(50, 1, Use.TEST);

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void batchesOnThreadsGiveWhatSingleEpisodesDoWithAnIntervalOverGraphs(boolean mobile) {
    for (RelayPolicy policy : List.of(new Gossip(0.6), new MultipointRelays())) {
      double[] means = new double[5];
      for (int graph = 0; graph < 5; graph++) {
        for (int source = 0; source < 50; source++) {
          Episode alone = new Episode(FIFTY.graph(graph), source, mobile, FIFTY.episodeKey(graph));
          EpisodeBatch.play(List.of(alone), policy);
          means[graph] += alone.messages() / 50.0;
        }
      }
      double mean = IntStream.range(0, 5).mapToDouble(graph -> means[graph]).sum() / 5;
      double squares =
          IntStream.range(0, 5).mapToDouble(graph -> Math.pow(means[graph] - mean, 2)).sum();

      Mean found = Scenarios.of(FIFTY, 5, mobile, 3).evaluate(policy, 3, SILENT).messages();

      assertThat(found.value()).isCloseTo(mean, within(1e-9));
      // Student's 97.5% point at four degrees of freedom.
      assertThat(found.high() - mean).isCloseTo(2.776445 * Math.sqrt(squares / 20), within(1e-5));
      assertThat(found)
          .isEqualTo(Scenarios.of(FIFTY, 5, mobile, 1).evaluate(policy, 1, SILENT).messages());
    }
  }

  @Test
  void gossipFromAStarsCentreSendsItsChanceOfTheLeaves() {
    int[] ends = IntStream.range(0, 20_000).map(at -> at % 2 * (at / 2 + 1)).toArray();
    Scenarios star = Scenarios.of(Topology.ofEdges(10_001, ends), 1).withSource(0);

    Mean messages = star.evaluate(new Gossip(0.3), 1, SILENT).messages();

    // By Hoeffding's inequality, 10,000 coins are off by 250 less than once in 100,000.
    assertThat(messages.value()).isCloseTo(3001, within(250.0));
    assertThat(messages.hasInterval()).isFalse();
  }

  @Test
  void gossipAtANumberOfMessagesFindsTheChanceThatSendsThem() {
    Scenarios scenarios = Scenarios.of(FIFTY, 8, false, 1);
    for (double chance : new double[] {0, 0.37, 0.81, 1}) {
      Performance known = scenarios.evaluate(new Gossip(chance), 1, SILENT);

      Performance found = scenarios.gossipAt(known.messages().value(), 2, SILENT);

      assertThat(found.messages().value()).isCloseTo(known.messages().value(), within(1e-9));
      assertThat(found.coverage().value()).isCloseTo(known.coverage().value(), within(0.002));
    }
    assertThat(scenarios.gossipAt(80, 1, SILENT).messages().value()).isEqualTo(50);
  }

  @Test
  void sampledSourcesAreDistinctAndFollowTheRandomSeed() {
    Topology graph = Topology.ofEdges(1000);

    assertThat(sources(graph, 1)).hasSize(30).doesNotHaveDuplicates().isEqualTo(sources(graph, 1));
    assertThat(sources(graph, 2)).isNotEqualTo(sources(graph, 1));
  }

  private static List<Integer> sources(Topology graph, long randomSeed) {
    Scenarios sample = Scenarios.of(graph, randomSeed).withAtMostSources(30);
    return IntStream.range(0, sample.episodes())
        .mapToObj(at -> sample.episode(at).source())
        .toList();
  }
}
