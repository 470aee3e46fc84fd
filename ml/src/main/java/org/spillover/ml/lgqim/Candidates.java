package org.spillover.ml.lgqim;

import java.util.Map;
import org.spillover.ml.nn.Matrix;

/** The vertices that could be the next seed, as the Q-network sees them. */
interface Candidates {
  static Candidates of(LgqimSettings settings, Graph graph, double[] scores, int k) {
    return settings.isPaper()
        ? new PaperCandidates(graph, scores, k)
        : new ReachCandidates(graph, scores);
  }

  static int width(LgqimSettings settings) {
    return settings.isPaper() ? PaperCandidates.WIDTH : ReachCandidates.WIDTH;
  }

  /** Starts again with no seed. */
  void clear();

  void addSeed(int vertex);

  /** At least one vertex, none of them a seed. */
  int[] vertices();

  /** A row for each of these candidates. */
  Matrix features(int[] vertices);

  /** The columns by which one could rank without a Q-network, by name. */
  Map<String, Integer> rankings();

  /** A marginal spread in the units that the Q-network learns. */
  double reward(double gain);
}
