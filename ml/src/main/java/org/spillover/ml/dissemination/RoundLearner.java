package org.spillover.ml.dissemination;

import java.nio.FloatBuffer;
import java.util.List;
import org.spillover.ml.nn.AdamW;
import org.spillover.ml.nn.Matrix;
import org.spillover.ml.nn.ModelFile;
import org.spillover.ml.nn.QLearning;

/**
 * Double DQN (van Hasselt, Guez and Silver, 2016): the online network picks the later action, and
 * the target network values it. The loss is the squared error, as a mean over all agents.
 */
final class RoundLearner implements QLearning.Learner<Round> {
  private static final double LARGEST_GRADIENT_NORM = 10;

  final RelayNetwork online;
  private final RelayNetwork target;
  private final AdamW optimizer;
  private final Features features;

  RoundLearner(RelaySettings settings) {
    online = new RelayNetwork(settings);
    target = new RelayNetwork(settings);
    optimizer = new AdamW(online.weights(), 0, LARGEST_GRADIENT_NORM);
    features = Features.of(settings);
  }

  @Override
  public void copyToTarget() {
    target.setParameters(online.parameters());
  }

  @Override
  public double fit(List<Round> batch, int stepsBefore, double learningRate) {
    View later = View.join(batch.stream().map(round -> round.later).toList());
    Matrix picking = online.values(later);
    Matrix valuing = target.values(later);
    Matrix values = online.values(View.join(batch.stream().map(round -> round.view).toList()));
    Matrix gradient = new Matrix(values.rows(), RelayNetwork.ACTIONS);
    double squares = 0;
    int row = 0;
    int laterRow = 0;
    for (Round round : batch) {
      for (int agent = 0; agent < round.view.agents; agent++, row++) {
        double error = values.get(row, round.actions[agent]) - round.earned[agent];
        if (round.discounts[agent] > 0) {
          error -= round.discounts[agent] * valuing.get(laterRow, picking.largestIn(laterRow));
          laterRow++;
        }
        squares += error * error;
        gradient.set(row, round.actions[agent], 2 * error / values.rows());
      }
    }
    online.backward(gradient);
    optimizer.step(stepsBefore, learningRate);
    return squares / values.rows();
  }

  @Override
  public float[] pack(Round round) {
    return round.pack();
  }

  @Override
  public Round unpack(FloatBuffer packed) {
    return Round.unpack(packed, features);
  }

  @Override
  public List<float[]> state() {
    return List.of(online.parameters(), target.parameters(), optimizer.state());
  }

  @Override
  public void restore(ModelFile checkpoint) {
    online.load(checkpoint);
    target.load(checkpoint);
    checkpoint.nextInto(optimizer.state());
  }
}
