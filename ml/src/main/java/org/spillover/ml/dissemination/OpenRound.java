package org.spillover.ml.dissemination;

import java.util.Arrays;
import org.spillover.IntList;
import org.spillover.ml.nn.QLearning;

/** A round that has been played, while its agents' next rewards come in. */
final class OpenRound {
  private final Episode episode;
  private final RelaySettings settings;
  private final View view;
  private final int[] agents;
  private final int[] actions;
  private final int[] decisionsLeft;
  private final QLearning.Return[] returns;
  private int rewards;

  /** Before the episode takes the actions. */
  OpenRound(Episode episode, RelaySettings settings, View view, int[] actions) {
    this.episode = episode;
    this.settings = settings;
    this.view = view;
    this.actions = actions;
    agents = View.agentsOf(episode);
    decisionsLeft = Arrays.stream(agents).map(episode::decisionsLeft).toArray();
    returns = new QLearning.Return[agents.length];
    Arrays.fill(returns, QLearning.Return.EMPTY);
  }

  /** After each of the episode's steps. Returns whether the last reward has come. */
  boolean collect() {
    double gamma = settings.get(RelayParameter.GAMMA);
    for (int row = 0; row < agents.length; row++) {
      if (rewards < decisionsLeft[row]) {
        returns[row] = returns[row].then(Rewards.of(episode, agents[row], settings), gamma);
      }
    }
    return ++rewards == settings.count(RelayParameter.N_STEP) || episode.isOver();
  }

  Round close() {
    float[] earned = new float[agents.length];
    float[] discounts = new float[agents.length];
    IntList lasting = new IntList();
    for (int row = 0; row < agents.length; row++) {
      earned[row] = (float) returns[row].earned();
      discounts[row] = rewards < decisionsLeft[row] ? (float) returns[row].discount() : 0;
      if (discounts[row] > 0) {
        lasting.add(agents[row]);
      }
    }
    return new Round(
        view, actions, earned, discounts, View.of(episode, lasting.toArray(), settings));
  }
}
