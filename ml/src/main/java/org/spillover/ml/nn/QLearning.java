package org.spillover.ml.nn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillover.Draws;
import org.spillover.Internal;

/** Q-learning from a uniform replay buffer, with a target network (Mnih and others, 2015). */
@Internal
public final class QLearning {
  /** The actions kept of a later state: the best ones at the time stand in for all. */
  public static final int LATER_ACTIONS = 8;

  private static final int CAPACITY = 50_000;
  private static final int STEPS_BETWEEN_COPIES = 100;

  private final QFunction online;
  private final QFunction target;
  private final int width;
  private final boolean looksAhead;
  // A transition: the action's row, its return, the discount, and the later actions' rows.
  private final int stride;
  private final float[] replay;
  private int remembered;
  private int steps;

  /** Without {@code looksAhead} returns are the whole target, and no later state is kept. */
  public QLearning(QFunction online, QFunction target, int width, boolean looksAhead) {
    this.online = online;
    this.target = target;
    this.width = width;
    this.looksAhead = looksAhead;
    stride = width + 2 + (looksAhead ? LATER_ACTIONS * width : 0);
    replay = new float[CAPACITY * stride];
  }

  /**
   * Keeps an action's return, and the actions of the state that follows unless the episode ended.
   */
  public void remember(
      Matrix rows, int row, double earned, double discount, @Nullable Matrix later) {
    int at = remembered % CAPACITY * stride;
    // Past the first lap only the place in the ring matters, and this keeps the count from
    // overflowing.
    remembered = remembered + 1 == 2 * CAPACITY ? CAPACITY : remembered + 1;
    Arrays.fill(replay, at, at + stride, 0);
    System.arraycopy(rows.values(), row * width, replay, at, width);
    replay[at + width] = (float) earned;
    if (looksAhead && later != null) {
      replay[at + width + 1] = (float) discount;
      for (int action = 0; action < LATER_ACTIONS; action++) {
        System.arraycopy(
            later.values(),
            action % later.rows() * width,
            replay,
            at + width + 2 + action * width,
            width);
      }
    }
  }

  /**
   * One gradient step on a batch drawn by {@code key}. Returns the loss, or 0 with nothing to learn
   * from.
   */
  public double learn(long key, int batchSize, double learningRate) {
    if (remembered == 0) {
      return 0;
    }
    if (looksAhead && steps % STEPS_BETWEEN_COPIES == 0) {
      for (int i = 0; i < online.stacks().size(); i++) {
        target.stacks().get(i).setParameters(online.stacks().get(i).parameters());
      }
    }
    Matrix batch = new Matrix(batchSize, stride);
    for (int row = 0; row < batchSize; row++) {
      int drawn = Draws.below(Draws.at(key, row), Math.min(remembered, CAPACITY));
      System.arraycopy(replay, drawn * stride, batch.values(), row * stride, stride);
    }
    Loss loss = Loss.squaredError(online.forward(batch.columnRange(0, width)), targets(batch));
    online.backward(loss.gradient());
    online.stacks().forEach(stack -> stack.step(steps, learningRate));
    steps++;
    return loss.value();
  }

  private Matrix targets(Matrix batch) {
    Matrix targets = batch.columnRange(width, width + 1);
    if (looksAhead) {
      Matrix later =
          new Matrix(
              batch.rows() * LATER_ACTIONS, width, batch.columnRange(width + 2, stride).values());
      Matrix values = target.predict(later);
      for (int row = 0; row < batch.rows(); row++) {
        float best = Float.NEGATIVE_INFINITY;
        for (int action = 0; action < LATER_ACTIONS; action++) {
          best = Math.max(best, values.get(row * LATER_ACTIONS + action, 0));
        }
        targets.set(row, 0, targets.get(row, 0) + batch.get(row, width + 1) * best);
      }
    }
    return targets;
  }

  /** All but the online network, for a checkpoint. */
  public List<float[]> state() {
    List<float[]> state = new ArrayList<>();
    // In two halves, since a float holds whole numbers only up to 2^24.
    state.add(new float[] {remembered, steps >>> 16, steps & 0xFFFF});
    state.add(Arrays.copyOf(replay, Math.min(remembered, CAPACITY) * stride));
    target.stacks().forEach(stack -> state.add(stack.parameters()));
    return state;
  }

  public void restore(ModelFile checkpoint) {
    float[] counts = checkpoint.next(3);
    remembered = (int) counts[0];
    steps = (int) counts[1] << 16 | (int) counts[2];
    float[] kept = checkpoint.next(Math.min(remembered, CAPACITY) * stride);
    System.arraycopy(kept, 0, replay, 0, kept.length);
    checkpoint.loadInto(target.stacks());
  }
}
