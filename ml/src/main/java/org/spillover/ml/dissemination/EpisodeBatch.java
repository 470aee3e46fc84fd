package org.spillover.ml.dissemination;

import java.util.ArrayList;
import java.util.List;

/** Episodes stepped together, so that a policy answers for all their agents at once. */
final class EpisodeBatch {
  private final List<Episode> running = new ArrayList<>();
  private boolean[] actions = {};

  /** Plays the episodes to their ends. */
  static void play(List<Episode> episodes, RelayPolicy policy) {
    EpisodeBatch batch = new EpisodeBatch();
    episodes.forEach(batch::add);
    while (batch.size() > 0) {
      batch.step(policy);
    }
  }

  static int agentCount(List<Episode> episodes) {
    int agents = 0;
    for (Episode episode : episodes) {
      agents += episode.agentCount();
    }
    return agents;
  }

  void add(Episode episode) {
    if (!episode.isOver()) {
      running.add(episode);
    }
  }

  /** The episodes that have not ended. */
  int size() {
    return running.size();
  }

  /** Plays one round of each episode, and drops those that end. */
  void step(RelayPolicy policy) {
    int agents = agentCount(running);
    if (agents > actions.length) {
      actions = new boolean[2 * agents];
    }
    policy.decide(running, actions);
    int from = 0;
    for (Episode episode : running) {
      from = episode.step(actions, from);
    }
    running.removeIf(Episode::isOver);
  }
}
