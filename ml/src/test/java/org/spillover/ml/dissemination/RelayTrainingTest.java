package org.spillover.ml.dissemination;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.spillover.InvalidInputException;
import org.spillover.Progress;
import org.spillover.io.Location;
import org.spillover.ml.nn.Matrix;
import org.spillover.ml.nn.QLearning;

class RelayTrainingTest {
  private static final TrainingGraphs GRAPHS = TrainingGraphs.generated(20, 50);

  @TempDir Path directory;

  private static RelaySettings small(LearnedKind kind, String preset) {
    return RelaySettings.of(kind, preset, 1)
        .with(RelayParameter.WIDTH, 8)
        .with(RelayParameter.HEADS, 2)
        .with(RelayParameter.HEAD_WIDTH, 4)
        .with(RelayParameter.BATCH_SIZE, 4)
        .with(RelayParameter.UPDATE_PERIOD, 4);
  }

  private Location folder(String name) {
    return Location.of(directory.resolve(name));
  }

  @ParameterizedTest
  @CsvSource({"L_DGN, default", "DGN_R, default", "HL_DGN, upstream"})
  void aResumedRunEndsWithTheSameFiles(LearnedKind kind, String preset) throws IOException {
    RelaySettings settings =
        small(kind, preset)
            .with(RelayParameter.EPOCHS, 4)
            .with(RelayParameter.EPISODES, 6)
            .with(RelayParameter.N_STEP, 2)
            .with(RelayParameter.TARGET_PERIOD, 7)
            .with(RelayParameter.REPLAY_SIZE, 50);
    Progress interrupting =
        new Progress() {
          @Override
          public void step(String message) {
            if (message.contains(" 2 of 4")) {
              throw new CancellationException();
            }
          }
        };
    RelayTrainer.Result whole =
        RelayTrainer.train(GRAPHS, settings, folder("whole"), false, Progress.SILENT);
    assertThatThrownBy(() -> RelayTrainer.train(GRAPHS, settings, folder("m"), false, interrupting))
        .isInstanceOf(CancellationException.class);
    assertThatThrownBy(
            () ->
                RelayTrainer.train(
                    TrainingGraphs.generated(20), settings, folder("m"), true, interrupting))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("graphs");
    // It would be interrupted again if it did not start past the second epoch.
    RelayTrainer.Result resumed =
        RelayTrainer.train(GRAPHS, settings, folder("m"), true, interrupting);
    assertThat(resumed.validation()).isEqualTo(whole.validation());
    assertThat(resumed.bestEpoch()).isEqualTo(whole.bestEpoch());
    for (String file : List.of(LearnedPolicy.BEST, LearnedPolicy.LAST)) {
      assertThat(directory.resolve("m").resolve(file))
          .hasSameBinaryContentAs(directory.resolve("whole").resolve(file));
    }
    double share = settings.get(RelayParameter.MOBILE_SHARE);
    assertThat(
            Validation.of(
                    LearnedPolicy.load(folder("m")), Validation.starts(GRAPHS, settings), share)
                .score())
        .isCloseTo(
            IntStream.range(0, 4).mapToDouble(at -> whole.curve().value(at, 3)).max().orElseThrow(),
            within(1e-6));
  }

  /** Each agent's rewards over an episode in which it broadcasts in the given round, or never. */
  private static double[] earnings(Topology graph, int... rounds) {
    RelaySettings settings =
        RelaySettings.of(LearnedKind.L_DGN, "default", 1)
            .with(RelayParameter.REACH_CREDIT, 0.25)
            .with(RelayParameter.STRANDING_PENALTY, 8);
    Episode episode = new Episode(graph, 0, false, 0);
    double[] earned = new double[rounds.length];
    while (!episode.isOver()) {
      int[] agents = View.agentsOf(episode);
      boolean[] actions = new boolean[agents.length];
      for (int at = 0; at < agents.length; at++) {
        actions[at] = rounds[agents[at]] == episode.round();
      }
      episode.step(actions, 0);
      IntStream.of(agents).forEach(node -> earned[node] += Rewards.of(episode, node, settings));
    }
    return earned;
  }

  @Test
  void rewardsCreditASoleSenderAndPenalizeStranding() {
    Topology graph = Topology.ofEdges(5, 0, 1, 0, 2, 1, 3, 2, 3, 1, 4);
    assertThat(earnings(graph, 0, 1, 0, 0, 0)).containsExactly(0, -0.5, 0, 0, 0);
    assertThat(earnings(graph, 0, 1, 1, 0, 0)).containsExactly(0, -0.75, -1, 0, 0);
    assertThat(earnings(graph, 0, 0, 1, 0, 0)).containsExactly(0, -8, -0.75, 0, 0);
    // Node 3 can still reach 4 when 1 has made its last decision.
    Topology joined = Topology.ofEdges(5, 0, 1, 0, 2, 2, 3, 1, 4, 3, 4);
    assertThat(earnings(joined, 0, 0, 1, 0, 0)).containsExactly(0, 0, -0.75, -8, 0);
  }

  /** Node 1 must reach node 2 by its last decision, and with a discount it pays to wait. */
  @ParameterizedTest
  @CsvSource({"1", "2", "4"})
  void learningFindsTheValuesOfBellmansEquation(int steps) {
    RelaySettings settings =
        small(LearnedKind.HL_DGN, "default")
            .with(RelayParameter.WIDTH, 24)
            .with(RelayParameter.N_STEP, steps)
            .with(RelayParameter.GAMMA, 0.5)
            .with(RelayParameter.REACH_CREDIT, 0)
            .with(RelayParameter.STRANDING_PENALTY, 2);
    RoundLearner learner = new RoundLearner(settings);
    QLearning<Round> learning = new QLearning<>(learner, 100, 20);
    List<View> waiting = new ArrayList<>();
    // It broadcasts in one round, or in none; only a one-step return can ignore that last case.
    for (int sendsIn = 1; sendsIn <= (steps == 1 ? 5 : 4); sendsIn++) {
      Episode episode = new Episode(Topology.ofEdges(3, 0, 1, 1, 2), 0, false, 0);
      List<OpenRound> open = new ArrayList<>();
      while (!episode.isOver()) {
        int[] actions = new int[episode.agentCount()];
        actions[0] = episode.agent(0) == 1 && episode.round() == sendsIn ? 1 : 0;
        View view = everyone(episode, settings);
        if (sendsIn == 4 && episode.round() <= 4) {
          waiting.add(view);
        }
        if (sendsIn >= 4 || steps == 1) {
          open.add(new OpenRound(episode, settings, view, actions));
        }
        episode.step(new boolean[] {actions[0] == 1, false}, 0);
        open.removeIf(
            round -> {
              boolean done = round.collect();
              if (done) {
                learning.remember(learner.unpack(FloatBuffer.wrap(round.close().pack())));
              }
              return done;
            });
      }
    }
    for (int step = 0; step < 1500; step++) {
      learning.learn(step, 16, 0.01 * (1 - step / 1500.0));
    }
    Matrix values = learner.online.values(View.join(waiting));
    assertThat(values.get(3, RelayNetwork.BROADCAST)).isCloseTo(-1, within(0.03f));
    assertThat(values.get(0, RelayNetwork.SILENCE)).isCloseTo(-0.125f, within(0.03f));
  }

  private static View everyone(Episode episode, RelaySettings settings) {
    return View.of(episode, View.agentsOf(episode), settings);
  }

  @Test
  void aShortRunAlreadyCoversWithFarFewerMessagesThanAFlood() throws IOException {
    RelaySettings settings =
        small(LearnedKind.HL_DGN, "default")
            .with(RelayParameter.EPOCHS, 2)
            .with(RelayParameter.EPISODES, 150)
            .with(RelayParameter.MOBILE_SHARE, 0);
    Validation result =
        RelayTrainer.train(GRAPHS, settings, folder("m"), false, Progress.SILENT).validation();
    assertThat(result.coverage()).isGreaterThan(0.95);
    assertThat(result.messagesPerNode()).isLessThan(0.7);
  }

  @ParameterizedTest
  @EnumSource(LearnedKind.class)
  void shippedPoliciesMatchMprOnStaticGraphsAndCoverMoreOnMobileOnes(LearnedKind kind)
      throws IOException {
    LearnedPolicy policy = LearnedPolicy.shipped(kind.key());
    assertThat(policy.name()).isEqualTo(kind.key());
    List<TrainingGraphs.Start> starts =
        IntStream.range(0, 100)
            .mapToObj(at -> GRAPHS.start(1, GeometricGraphs.Use.TEST, at))
            .toList();
    Validation still = Validation.of(policy, starts, 0);
    assertThat(still.coverage()).isGreaterThan(0.95);
    assertThat(still.messagesPerNode())
        .isLessThan(1.1 * Validation.of(new MultipointRelays(), starts, 0).messagesPerNode());
    assertThat(Validation.of(policy, starts, 1).coverage())
        .isGreaterThan(Validation.of(new MultipointRelays(), starts, 1).coverage());
  }

  @Test
  void aFileOfVersionOneStillGivesItsValues() throws IOException {
    LearnedPolicy policy = LearnedPolicy.load(Location.of(Path.of("src/test/resources/policy-v1")));
    Episode episode = new Episode(Topology.ofEdges(5, 0, 1, 0, 2, 1, 3, 2, 3, 1, 4), 0, false, 0);
    assertThat(policy.newNetwork().values(everyone(episode, policy.settings())).values())
        .containsExactly(new float[] {-0.74918f, -0.63996f, -0.54112f, -0.43138f}, within(1e-4f));
  }

  @Test
  void aCheckpointOfVersionOneIsStillResumed() throws IOException {
    RelaySettings settings =
        small(LearnedKind.HL_DGN, "default")
            .with(RelayParameter.EPOCHS, 2)
            .with(RelayParameter.EPISODES, 2)
            .with(RelayParameter.REPLAY_SIZE, 8);
    Files.copy(
        Path.of("src/test/resources/policy-v1/checkpoint.bin"),
        directory.resolve("policy.bin.checkpoint"));
    List<String> steps = new ArrayList<>();
    Progress noting =
        new Progress() {
          @Override
          public void step(String message) {
            steps.add(message);
          }
        };

    RelayTrainer.Result result =
        RelayTrainer.train(GRAPHS, settings, Location.of(directory), true, noting);

    assertThat(steps).singleElement().asString().startsWith("epoch 2 of 2");
    assertThat(result.curve().length()).isEqualTo(2);
    assertThat(LearnedPolicy.load(Location.of(directory)).name()).isEqualTo("hl-dgn");
  }

  @Test
  void otherFilesAreRefused() throws IOException {
    assertThatThrownBy(() -> LearnedPolicy.load(folder("none")))
        .hasMessageContaining("no such file");
    assertThatThrownBy(
            () -> LearnedPolicy.load(Location.of(Path.of("src/test/resources/model-v1/gnn.bin"))))
        .hasMessageContaining("lgqim-gnn");
    byte[] bytes = Files.readAllBytes(Path.of("src/test/resources/policy-v1/policy.bin"));
    bytes[bytes.length - 30] ^= 1;
    Files.write(directory.resolve("policy.bin"), bytes);
    assertThatThrownBy(() -> LearnedPolicy.load(Location.of(directory)))
        .isInstanceOf(InvalidInputException.class);
  }

  @Test
  void piecesOfALayerAreConnectedAndKeepTheirEdges() {
    // A ring of 1,000 nodes, a triangle, and nodes with no edge.
    int[] ends =
        IntStream.concat(
                IntStream.range(0, 2000).map(at -> (at + 1) / 2 % 1000),
                IntStream.of(1000, 1001, 1001, 1002, 1002, 1000))
            .toArray();
    TrainingGraphs pieces = TrainingGraphs.piecesOf(Topology.ofEdges(1500, ends));
    List<String> shapes = new ArrayList<>();
    for (int index = 0; index < 1500; index++) {
      Episode episode = pieces.start(1, GeometricGraphs.Use.TRAINING, index).episode(false);
      EpisodeBatch.play(List.of(episode), Gossip.FLOOD);
      assertThat(episode.coverage()).isEqualTo(1);
      shapes.add(episode.nodes() + " " + episode.topology().neighbours.length / 2);
    }
    assertThat(shapes).containsOnly("100 99", "3 3");
    assertThatThrownBy(() -> TrainingGraphs.piecesOf(Topology.ofEdges(3)))
        .hasMessageContaining("no edge");
  }

  /** Runs are stood in for by a score that is known, and that is NaN at the highest rate. */
  @Test
  void halvingKeepsTheBestThirdAndTriplesTheirEpisodes() {
    RelaySettings base =
        RelaySettings.of(LearnedKind.L_DGN, "default", 1)
            .with(RelayParameter.EPOCHS, 9)
            .with(RelayParameter.EPISODES, 10)
            .with(RelayParameter.HEADS, 3);
    RelayTuning.Result result =
        new RelayTuning(base, Set.of(RelayParameter.HEADS), 27)
            .run(
                GRAPHS,
                runs ->
                    runs.stream()
                        .map(run -> run.settings().get(RelayParameter.LEARNING_RATE))
                        .map(rate -> new double[] {rate == 0.01 ? Double.NaN : rate, 0})
                        .toList(),
                Progress.SILENT);
    List<RelayTuning.Outcome> all = result.outcomes();
    assertThat(all).hasSize(27 + 9 + 3);
    assertThat(all).allMatch(each -> each.episodes() == 10 * Math.pow(3, each.stage() - 1));
    assertThat(all).allMatch(each -> each.settings().get(RelayParameter.HEADS) == 3);
    assertThat(all).anyMatch(each -> Double.isNaN(each.validation().score()));
    assertThat(all.get(0).settings().facts()).isEqualTo(base.facts());
    assertThat(all.subList(27, 36).stream().map(each -> each.validation().score()).sorted())
        .containsExactlyElementsOf(
            all.subList(0, 27).stream()
                .map(each -> -each.validation().score())
                .sorted()
                .limit(9)
                .map(score -> -score)
                .sorted()
                .toList());
    assertThat(result.best().settings().get(RelayParameter.LEARNING_RATE)).isEqualTo(0.004);
  }
}
