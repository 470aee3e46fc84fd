package org.spillover.ml.dissemination;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.spillover.Internal;

/** One episode, round by round, from the source's broadcast to the last one. */
@Internal
public final class Recording {
  private record Round(Topology graph, List<Integer> senders) {}

  private final Episode episode;
  private final List<Round> rounds = new ArrayList<>();

  private Recording(Episode episode) {
    this.episode = episode;
  }

  static Recording of(Episode episode, RelayPolicy policy) {
    Recording recording = new Recording(episode);
    EpisodeBatch batch = new EpisodeBatch();
    batch.add(episode);
    recording.addRound();
    while (batch.size() > 0) {
      batch.step(policy);
      recording.addRound();
    }
    while (recording.senders(recording.rounds() - 1).length == 0) {
      recording.rounds.remove(recording.rounds() - 1);
    }
    return recording;
  }

  private void addRound() {
    List<Integer> senders =
        IntStream.range(0, episode.nodes()).filter(episode::lastAction).boxed().toList();
    rounds.add(new Round(episode.lastTopology(), senders));
  }

  public int rounds() {
    return rounds.size();
  }

  public int[] senders(int round) {
    return rounds.get(round).senders().stream().mapToInt(Integer::intValue).toArray();
  }

  /** By node, those who hear it in a round. */
  public int[][] neighbours(int round) {
    Topology graph = rounds.get(round).graph();
    return IntStream.range(0, graph.nodes()).mapToObj(graph::neighboursOf).toArray(int[][]::new);
  }

  /** Each node's x and then y; empty if the graph is not geometric. */
  public float[] places(int round) {
    return rounds.get(round).graph().places.clone();
  }

  public int source() {
    return episode.source();
  }

  public double coverage() {
    return episode.coverage();
  }

  public int messages() {
    return episode.messages();
  }
}
