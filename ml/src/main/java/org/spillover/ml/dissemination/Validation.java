package org.spillover.ml.dissemination;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.spillover.Internal;

/**
 * How a policy does on the validation graphs: means over episodes, with static and mobile ones
 * weighed as in training.
 *
 * @param messagesPerNode 1 for a flood that reaches every node
 */
@Internal
public record Validation(double coverage, double messagesPerNode) {
  /** The coverage that one message from every node is worth. */
  private static final double MESSAGE_PRICE = 0.25;

  private static final int MOST_GRAPHS = 400;
  private static final int LEAST_GRAPHS = 20;

  /** What epochs and trials are ranked by. */
  public double score() {
    return coverage - MESSAGE_PRICE * messagesPerNode;
  }

  /** As many as an epoch has episodes, within bounds. */
  static List<TrainingGraphs.Start> starts(TrainingGraphs graphs, RelaySettings settings) {
    int count =
        Math.max(LEAST_GRAPHS, Math.min(MOST_GRAPHS, settings.count(RelayParameter.EPISODES)));
    return IntStream.range(0, count)
        .mapToObj(
            index -> graphs.start(settings.randomSeed(), GeometricGraphs.Use.VALIDATION, index))
        .toList();
  }

  static Validation of(RelayPolicy policy, List<TrainingGraphs.Start> starts, double mobileShare) {
    double coverage = 0;
    double messages = 0;
    for (boolean mobile : new boolean[] {false, true}) {
      double weight = (mobile ? mobileShare : 1 - mobileShare) / starts.size();
      for (int from = 0; weight > 0 && from < starts.size(); from += RelayTraining.AT_ONCE) {
        List<Episode> episodes = new ArrayList<>();
        starts
            .subList(from, Math.min(starts.size(), from + RelayTraining.AT_ONCE))
            .forEach(start -> episodes.add(start.episode(mobile)));
        EpisodeBatch.play(episodes, policy);
        for (Episode episode : episodes) {
          coverage += weight * episode.coverage();
          messages += weight * episode.messages() / episode.nodes();
        }
      }
    }
    return new Validation(coverage, messages);
  }
}
