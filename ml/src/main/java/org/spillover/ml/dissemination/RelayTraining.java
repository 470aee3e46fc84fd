package org.spillover.ml.dissemination;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.spillover.Draws;
import org.spillover.ml.nn.Matrix;
import org.spillover.ml.nn.ModelFile;
import org.spillover.ml.nn.QLearning;
import org.spillover.ml.nn.TrainingLoop;

/**
 * n-step double DQN for agents that share a network and each earn their own reward. An epoch plays
 * its episodes to their ends, so nothing of them is left for a checkpoint to hold.
 */
final class RelayTraining implements TrainingLoop.Trainee {
  /** Episodes that are stepped together. */
  static final int AT_ONCE = 16;

  private static final double EXPLORING_SHARE = 0.6;
  private static final int MOST_REPLAY_FLOATS = 1 << 26;

  private record Game(Episode episode, List<OpenRound> open) {}

  private final TrainingGraphs graphs;
  private final RelaySettings settings;
  private final double mobileShare;
  private final RoundLearner learner;
  private final QLearning<Round> learning;
  private final List<TrainingGraphs.Start> validationStarts;
  private float[] best;
  // The best epoch's number from 1, or 0, and its coverage and messages.
  private final float[] bestFigures = new float[3];

  RelayTraining(TrainingGraphs graphs, RelaySettings settings) {
    this.graphs = graphs;
    this.settings = settings;
    mobileShare = graphs.canMove() ? settings.get(RelayParameter.MOBILE_SHARE) : 0;
    learner = new RoundLearner(settings);
    Features features = Features.of(settings);
    int roundSize = 2 * ((features.own + features.summary()) * graphs.nodes() + graphs.entries());
    learning =
        new QLearning<>(
            learner,
            Math.min(settings.count(RelayParameter.REPLAY_SIZE), MOST_REPLAY_FLOATS / roundSize),
            settings.count(RelayParameter.TARGET_PERIOD));
    validationStarts = Validation.starts(graphs, settings);
    best = learner.online.parameters();
  }

  @Override
  public List<String> figures() {
    return List.of("loss", "coverage", "messagesPerNode", "score", "exploration");
  }

  @Override
  public float[] train(int epoch) {
    long key = Draws.at(Draws.at(Draws.mix(settings.randomSeed()), 1 << 22), epoch);
    int episodes = settings.count(RelayParameter.EPISODES);
    int period = settings.count(RelayParameter.UPDATE_PERIOD);
    List<Game> games = new ArrayList<>();
    double loss = 0;
    double exploration = 1;
    int started = 0;
    int updates = 0;
    long rounds = 0;
    for (int step = 0; started < episodes || !games.isEmpty(); step++) {
      for (; started < episodes && games.size() < AT_ONCE; started++) {
        long index = (long) epoch * episodes + started;
        boolean mobile = Draws.unit(Draws.at(Draws.at(key, 0), started)) < mobileShare;
        Episode episode =
            graphs
                .start(settings.randomSeed(), GeometricGraphs.Use.TRAINING, index)
                .episode(mobile);
        games.add(new Game(episode, new ArrayList<>()));
      }
      double done = (epoch + (started - 0.5) / episodes) / settings.count(RelayParameter.EPOCHS);
      exploration =
          StrictMath.pow(
              settings.get(RelayParameter.EXPLORATION), Math.min(1, done / EXPLORING_SHARE));
      rounds += games.size();
      play(games, exploration, Draws.at(Draws.at(key, 1), step));
      double rate =
          settings.get(RelayParameter.LEARNING_RATE) * (settings.isUpstream() ? 1 : 1 - done);
      for (; updates < rounds / period; updates++) {
        loss +=
            learning.learn(
                Draws.at(Draws.at(key, 2), updates),
                settings.count(RelayParameter.BATCH_SIZE),
                rate);
      }
    }
    Validation validation = validate(epoch);
    return new float[] {
      (float) (loss / Math.max(1, updates)),
      (float) validation.coverage(),
      (float) validation.messagesPerNode(),
      (float) validation.score(),
      (float) exploration
    };
  }

  /** Plays a round of each game, and drops those that end. */
  private void play(List<Game> games, double exploration, long key) {
    List<View> views = views(games.stream().map(Game::episode).toList());
    Matrix values = learner.online.values(View.join(views));
    int row = 0;
    for (int index = 0; index < games.size(); index++) {
      Game game = games.get(index);
      int[] actions = new int[views.get(index).agents];
      boolean[] broadcasts = new boolean[actions.length];
      for (int agent = 0; agent < actions.length; agent++, row++) {
        long draw = Draws.at(key, row);
        actions[agent] = Draws.unit(draw) < exploration ? (int) (draw & 1) : values.largestIn(row);
        broadcasts[agent] = actions[agent] == RelayNetwork.BROADCAST;
      }
      game.open().add(new OpenRound(game.episode(), settings, views.get(index), actions));
      game.episode().step(broadcasts, 0);
      for (Iterator<OpenRound> open = game.open().iterator(); open.hasNext(); ) {
        OpenRound round = open.next();
        if (round.collect()) {
          learning.remember(round.close());
          open.remove();
        }
      }
    }
    games.removeIf(game -> game.episode().isOver());
  }

  private List<View> views(List<Episode> episodes) {
    return episodes.stream()
        .map(episode -> View.of(episode, View.agentsOf(episode), settings))
        .toList();
  }

  private Validation validate(int epoch) {
    RelayPolicy greedy =
        (episodes, actions) -> learner.online.decide(View.join(views(episodes)), actions, 0);
    Validation exact = Validation.of(greedy, validationStarts, mobileShare);
    // Rounded as a checkpoint holds it, so that a resumed run picks the same epoch.
    Validation validation =
        new Validation((float) exact.coverage(), (float) exact.messagesPerNode());
    if (bestEpoch() == 0 || validation.score() > bestValidation().score()) {
      best = learner.online.parameters();
      bestFigures[0] = epoch + 1;
      bestFigures[1] = (float) validation.coverage();
      bestFigures[2] = (float) validation.messagesPerNode();
    }
    return validation;
  }

  /** Counted from 1. */
  int bestEpoch() {
    return (int) bestFigures[0];
  }

  Validation bestValidation() {
    return new Validation(bestFigures[1], bestFigures[2]);
  }

  LearnedPolicy best() {
    return new LearnedPolicy(settings, best);
  }

  LearnedPolicy last() {
    return new LearnedPolicy(settings, learner.online.parameters());
  }

  @Override
  public List<float[]> state() {
    List<float[]> state = new ArrayList<>(List.of(best, bestFigures));
    state.addAll(learning.state());
    return state;
  }

  @Override
  public void restore(ModelFile checkpoint) {
    best = checkpoint.next(best.length);
    checkpoint.nextInto(bestFigures);
    learning.restore(checkpoint);
  }
}
