package org.spillover.ml.dissemination;

import java.util.List;
import java.util.stream.Stream;
import org.spillover.Draws;
import org.spillover.ml.nn.Chain;
import org.spillover.ml.nn.Dueling;
import org.spillover.ml.nn.Linear;
import org.spillover.ml.nn.Matrix;
import org.spillover.ml.nn.ModelFile;
import org.spillover.ml.nn.Relu;
import org.spillover.ml.nn.Step;
import org.spillover.ml.nn.Weights;

/** The Q-network that all agents share. It remembers its last pass, so it serves one thread. */
final class RelayNetwork {
  static final int SILENCE = 0;
  static final int BROADCAST = 1;
  static final int ACTIONS = 2;

  /** The graph layers, which make one row for each agent. */
  interface Body {
    int width();

    Matrix forward(View view);

    void backward(Matrix outputGradient);

    List<Weights> weights();
  }

  private final Body body;
  private final Step head;

  RelayNetwork(RelaySettings settings) {
    long key = Draws.at(Draws.mix(settings.randomSeed()), 1 << 21);
    body =
        settings.kind() == LearnedKind.HL_DGN
            ? new StarBody(Draws.at(key, 0), settings)
            : new TwoHopBody(Draws.at(key, 0), settings);
    int hidden = settings.count(RelayParameter.WIDTH);
    Step actions = perceptron(Draws.at(key, 1), body.width(), hidden, ACTIONS);
    head =
        settings.kind() == LearnedKind.DGN_R
            ? actions
            : new Dueling(perceptron(Draws.at(key, 2), body.width(), hidden, 1), actions);
  }

  private static Step perceptron(long key, int input, int hidden, int output) {
    return new Chain(
        new Linear(Draws.at(key, 0), input, hidden),
        new Relu(),
        new Linear(Draws.at(key, 1), hidden, hidden),
        new Relu(),
        new Linear(Draws.at(key, 2), hidden, output));
  }

  /** A row for each agent, and a column for each action. */
  Matrix values(View view) {
    return head.forward(body.forward(view));
  }

  /** Sets each agent's best action, from {@code actions[from]} on. */
  void decide(View view, boolean[] actions, int from) {
    Matrix values = values(view);
    for (int agent = 0; agent < view.agents; agent++) {
      actions[from + agent] = values.largestIn(agent) == BROADCAST;
    }
  }

  void backward(Matrix valueGradient) {
    body.backward(head.backward(valueGradient));
  }

  List<Weights> weights() {
    return Stream.concat(body.weights().stream(), head.weights().stream()).toList();
  }

  /** A copy of all the weights, end to end. */
  float[] parameters() {
    return ModelFile.joined(weights().stream().map(Weights::values).toList());
  }

  void setParameters(float[] parameters) {
    int at = 0;
    for (Weights part : weights()) {
      System.arraycopy(parameters, at, part.values(), 0, part.values().length);
      at += part.values().length;
    }
  }

  void load(ModelFile file) {
    setParameters(file.next(parameters().length));
  }
}
