package org.spillover.ml.dissemination;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spillover.IntList;
import org.spillover.ml.nn.Gradients;
import org.spillover.ml.nn.Matrix;
import org.spillover.ml.nn.ModelFile;
import org.spillover.ml.nn.Weights;

class RelayNetworkTest {
  private static final int NODES = 50;

  static Stream<RelaySettings> networks() {
    return Stream.of(LearnedKind.values())
        .flatMap(
            kind -> Stream.of("default", "upstream").map(name -> RelaySettings.of(kind, name, 3)));
  }

  private static RelaySettings narrow(RelaySettings settings, int width) {
    return settings
        .with(RelayParameter.WIDTH, width)
        .with(RelayParameter.HEADS, 2)
        .with(RelayParameter.HEAD_WIDTH, width / 2);
  }

  private static Topology graph(int index) {
    return new GeometricGraphs(NODES, 1, GeometricGraphs.Use.VALIDATION).graph(index);
  }

  /** After some rounds in which the nodes broadcast as {@code sends[round][node]} says. */
  private static Episode played(Topology graph, boolean[][] sends) {
    Episode episode = new Episode(graph, 0, false, 0);
    for (boolean[] round : sends) {
      boolean[] actions = new boolean[episode.agentCount()];
      for (int index = 0; index < actions.length; index++) {
        actions[index] = round[episode.agent(index)];
      }
      episode.step(actions, 0);
    }
    return episode;
  }

  private static boolean[][] coins(Random random, int rounds, int nodes) {
    boolean[][] sends = new boolean[rounds][nodes];
    for (boolean[] round : sends) {
      for (int node = 0; node < nodes; node++) {
        round[node] = random.nextInt(3) > 0;
      }
    }
    return sends;
  }

  private static View everyone(Episode episode, RelaySettings settings) {
    return View.of(episode, View.agentsOf(episode), settings);
  }

  /** As a policy computes them, with all the round's agents in one view. Empty for a non-agent. */
  private static float[] valuesOf(int node, Episode episode, RelaySettings settings) {
    int row = Arrays.stream(View.agentsOf(episode)).boxed().toList().indexOf(node);
    return row < 0
        ? new float[0]
        : new RelayNetwork(settings)
            .values(everyone(episode, settings))
            .rowRange(row, row + 1)
            .values();
  }

  private static int[] distances(Topology graph, int from) {
    int[] distances = new int[graph.nodes()];
    Arrays.fill(distances, NODES);
    distances[from] = 0;
    for (int hop = 0; hop < 3; hop++) {
      for (int node = 0; node < distances.length; node++) {
        for (int other : graph.neighboursOf(node)) {
          distances[other] = Math.min(distances[other], distances[node] + 1);
        }
      }
    }
    return distances;
  }

  /**
   * Keeps the nodes within so many hops, their degrees, and the edges that lead out to them. Every
   * other edge of theirs goes to a new stranger, and the strangers are joined at random.
   */
  private static Topology withOtherOutside(
      Topology graph, int[] distances, int hops, Random random) {
    IntList ends = new IntList();
    int nodes = NODES;
    for (int node = 0; node < NODES; node++) {
      for (int other : graph.neighboursOf(node)) {
        if (Math.min(distances[node], distances[other]) < hops) {
          ends.add(node);
          ends.add(other);
        } else if (distances[node] == hops) {
          ends.add(node);
          ends.add(nodes++);
        }
      }
    }
    for (int end = 0; end < 2 * (nodes - NODES); end++) {
      ends.add(NODES + random.nextInt(nodes - NODES));
    }
    return Topology.ofEdges(nodes, ends.toArray());
  }

  private static boolean sameState(Episode one, Episode other, int node) {
    return one.degree(node) == other.degree(node)
        && one.hasMessage(node) == other.hasMessage(node)
        && one.decisionsLeft(node) == other.decisionsLeft(node)
        && one.broadcasts(node) == other.broadcasts(node)
        && one.lastAction(node) == other.lastAction(node);
  }

  @ParameterizedTest
  @MethodSource("networks")
  void anAgentSeesNothingBeyondItsNeighbourhood(RelaySettings preset) {
    RelaySettings settings = narrow(preset, 16);
    int hops = settings.kind() == LearnedKind.HL_DGN ? 1 : 2;
    Random random = new Random(1);
    int compared = 0;
    int withOtherNews = 0;
    // Few stars hold the source, without which the message would not reach them.
    for (int index = 0; index < (hops == 1 ? 900 : 120); index++) {
      Topology graph = graph(index);
      boolean[][] sends = coins(random, 1 + index % 3, NODES);
      Episode episode = played(graph, sends);
      for (int agent : View.agentsOf(episode)) {
        int[] distances = distances(graph, agent);
        Topology changed = withOtherOutside(graph, distances, hops, random);
        boolean[][] otherSends = coins(random, sends.length, changed.nodes());
        for (int round = 0; round < sends.length; round++) {
          System.arraycopy(sends[round], 0, otherSends[round], 0, NODES);
        }
        Episode other = played(changed, otherSends);
        // The outside may have carried the message in, and then the inside differs too.
        if (IntStream.range(0, NODES)
            .allMatch(node -> distances[node] > hops || sameState(episode, other, node))) {
          compared++;
          withOtherNews += episode.reached() != other.reached() ? 1 : 0;
          assertThat(valuesOf(agent, other, settings))
              .containsExactly(valuesOf(agent, episode, settings), within(1e-5f));
        }
      }
    }
    assertThat(compared).isGreaterThan(50);
    assertThat(withOtherNews).isGreaterThan(25);
  }

  /** The control: one more edge at each distance along a path, which shows only in a degree. */
  @ParameterizedTest
  @MethodSource("networks")
  void aChangeAtTheRimMattersAndOneHopFurtherDoesNot(RelaySettings preset) {
    RelaySettings settings = narrow(preset, 16);
    int[] path = {0, 1, 1, 2, 2, 3, 3, 4, 4, 5};
    boolean[][] none = {};
    float[] before = valuesOf(1, played(Topology.ofEdges(7, path), none), settings);
    for (int distance = 1; distance <= 4; distance++) {
      int[] ends = IntStream.concat(IntStream.of(path), IntStream.of(1 + distance, 6)).toArray();
      float[] after = valuesOf(1, played(Topology.ofEdges(7, ends), none), settings);
      double change = Math.abs(after[0] - before[0]) + Math.abs(after[1] - before[1]);
      assertThat(change > 1e-4)
          .as("at %d: %g", distance, change)
          .isEqualTo(distance <= settings.kind().hops);
    }
  }

  @ParameterizedTest
  @MethodSource("networks")
  void joinedViewsGiveEachAgentTheValuesThatItHasAlone(RelaySettings preset) {
    RelaySettings settings = narrow(preset, 16);
    RelayNetwork network = new RelayNetwork(settings);
    List<View> views = new ArrayList<>();
    List<Matrix> alone = new ArrayList<>();
    for (int index = 0; index < 4; index++) {
      Episode episode = played(graph(index), coins(new Random(index), index, NODES));
      views.add(everyone(episode, settings));
      views.add(View.of(episode, new int[0], settings));
      for (int agent : View.agentsOf(episode)) {
        alone.add(network.values(View.of(episode, new int[] {agent}, settings)));
      }
    }
    assertThat(network.values(View.join(views)).values())
        .containsExactly(Matrix.beside(alone.toArray(Matrix[]::new)).values(), within(1e-4f));
  }

  @ParameterizedTest
  @MethodSource("networks")
  void gradientsMatchFiniteDifferences(RelaySettings preset) {
    RelaySettings settings = narrow(preset, 6);
    RelayNetwork network = new RelayNetwork(settings);
    Topology graph = Topology.ofEdges(7, 0, 1, 0, 2, 1, 2, 1, 3, 3, 4, 4, 5, 2, 6, 3, 6);
    View view = everyone(played(graph, new boolean[][] {{false, true, false}}), settings);
    float[] parameters = network.parameters();
    // Off the ReLUs' kinks, where biases of 0 would leave them.
    float[] noise = Gradients.random(1, 1, parameters.length).values();
    for (int at = 0; at < parameters.length; at++) {
      parameters[at] += 0.1f * noise[at];
    }
    network.setParameters(parameters);
    Matrix factors = Gradients.random(2, view.agents, RelayNetwork.ACTIONS);
    network.values(view);
    network.backward(factors);
    Gradients.check(
        parameters,
        ModelFile.joined(network.weights().stream().map(Weights::gradient).toList()),
        () -> {
          network.setParameters(parameters);
          return Gradients.dot(network.values(view), factors);
        });
  }

  /** Melissa's of 2023 have 1,057,283 and 172,931, with 6 features and an encoder 512 wide. */
  @Test
  void upstreamsNetworksHaveUpstreamsSizes() {
    int widerEncoder = (7 * 512 + 513 * 128) - (4 * 128 + 129 * 128);
    assertThat(
            new RelayNetwork(RelaySettings.of(LearnedKind.L_DGN, "upstream", 1))
                .parameters()
                .length)
        .isEqualTo(1_057_283 - widerEncoder);
    assertThat(
            new RelayNetwork(RelaySettings.of(LearnedKind.HL_DGN, "upstream", 1))
                .parameters()
                .length)
        .isEqualTo(172_931 - 2 * 3 * 512);
  }
}
