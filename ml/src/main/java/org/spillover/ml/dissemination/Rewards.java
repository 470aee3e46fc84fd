package org.spillover.ml.dissemination;

/** What an agent of the last round earns. Only training knows it, so it may look anywhere. */
final class Rewards {
  private Rewards() {}

  /**
   * By default a broadcast costs 1, and earns a credit for each node that would not have been
   * reached in that round without it. Silence is penalized if it strands a neighbour: leaves it
   * unreached, with no agent in range in the next round.
   */
  static double of(Episode episode, int agent, RelaySettings settings) {
    if (settings.isUpstream()) {
      return episode.reward(agent);
    }
    Topology graph = episode.lastTopology();
    int reached = 0;
    boolean strands = false;
    for (int at = graph.starts[agent]; at < graph.starts[agent + 1]; at++) {
      int neighbour = graph.neighbours[at];
      if (episode.lastAction(agent) && episode.decisionsLeft(neighbour) == Episode.DECISIONS) {
        reached += senders(episode, neighbour) == 1 ? 1 : 0;
      }
      strands |= !episode.hasMessage(neighbour) && !hearsAnAgent(episode, neighbour);
    }
    return settings.get(RelayParameter.REACH_CREDIT) * reached
        - (episode.lastAction(agent) ? 1 : 0)
        - (strands ? settings.get(RelayParameter.STRANDING_PENALTY) : 0);
  }

  private static int senders(Episode episode, int node) {
    Topology graph = episode.lastTopology();
    int senders = 0;
    for (int at = graph.starts[node]; at < graph.starts[node + 1]; at++) {
      senders += episode.lastAction(graph.neighbours[at]) ? 1 : 0;
    }
    return senders;
  }

  private static boolean hearsAnAgent(Episode episode, int node) {
    Topology graph = episode.topology();
    for (int at = graph.starts[node]; at < graph.starts[node + 1]; at++) {
      if (episode.decisionsLeft(graph.neighbours[at]) > 0) {
        return true;
      }
    }
    return false;
  }
}
