package org.spillover.ml.dissemination;

/**
 * What a node says about itself, and the tallies that it can make of what its neighbours say.
 * Counts are bounded in the default preset, so that a hub of a user's network looks like a node of
 * high degree in training.
 */
enum Features {
  /** Melissa's of 2024, unscaled: degree, broadcasts, and the last action. */
  UPSTREAM(3, 0),
  DEFAULT(4 + Episode.DECISIONS, 4);

  private static final float LARGEST_COUNT = 16;
  private static final float UNIT = 4;

  final int own;
  private final int tallies;

  Features(int own, int tallies) {
    this.own = own;
    this.tallies = tallies;
  }

  static Features of(RelaySettings settings) {
    return settings.isUpstream() ? UPSTREAM : DEFAULT;
  }

  /** The width of a summary: a node's own features and its tallies, or nothing upstream. */
  int summary() {
    return tallies == 0 ? 0 : own + tallies;
  }

  void writeOwn(Episode episode, int node, float[] row, int at) {
    row[at + 2] = episode.lastAction(node) ? 1 : 0;
    if (this == UPSTREAM) {
      row[at] = episode.degree(node);
      row[at + 1] = episode.broadcasts(node);
      return;
    }
    row[at] = scaled(episode.degree(node));
    row[at + 1] = Math.min(1, episode.broadcasts(node));
    row[at + 3] = episode.hasMessage(node) ? 0 : 1;
    int left = episode.decisionsLeft(node);
    if (left > 0) {
      row[at + 3 + left] = 1;
    }
  }

  /** Attention averages and so cannot count. A summary uses up one hop, as a graph layer does. */
  void writeSummary(Episode episode, int node, float[] row, int at) {
    if (tallies == 0) {
      return;
    }
    Topology graph = episode.topology();
    int unreached = 0;
    int agents = 0;
    for (int entry = graph.starts[node]; entry < graph.starts[node + 1]; entry++) {
      unreached += episode.hasMessage(graph.neighbours[entry]) ? 0 : 1;
      agents += episode.decisionsLeft(graph.neighbours[entry]) > 0 ? 1 : 0;
    }
    writeOwn(episode, node, row, at);
    row[at + own] = Math.min(1, unreached);
    row[at + own + 1] = scaled(unreached);
    row[at + own + 2] = agents == 0 ? 0 : 1f / agents;
    row[at + own + 3] = scaled(agents);
  }

  private static float scaled(int count) {
    return Math.min(count, LARGEST_COUNT) / UNIT;
  }
}
