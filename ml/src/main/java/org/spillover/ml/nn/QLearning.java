package org.spillover.ml.nn;

import java.nio.BufferUnderflowException;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import org.spillover.Draws;
import org.spillover.Internal;

/**
 * Q-learning from a uniform replay buffer, with a target network (Mnih and others, 2015).
 *
 * @param <T> a transition, or several that are replayed together
 */
@Internal
public final class QLearning<T> {
  /** An online network, its target network, and the transitions that they learn from. */
  public interface Learner<T> {
    void copyToTarget();

    /** One gradient step. Returns the loss. */
    double fit(List<T> batch, int stepsBefore, double learningRate);

    float[] pack(T transition);

    /** Reads what {@link #pack} gave, and no more. */
    T unpack(FloatBuffer packed);

    /** The target network, and whatever else of the learner's a checkpoint needs. */
    List<float[]> state();

    void restore(ModelFile checkpoint);
  }

  /** The discounted sum of n rewards, and the discount of the state that follows them. */
  public record Return(double earned, double discount) {
    public static final Return EMPTY = new Return(0, 1);

    public Return then(double reward, double gamma) {
      return new Return(earned + discount * reward, discount * gamma);
    }
  }

  private final Learner<T> learner;
  private final int capacity;
  private final int stepsBetweenCopies;
  private final List<T> replay = new ArrayList<>();
  private int remembered;
  private int steps;

  /** The capacity is at most 2^23, so that a float can hold the place in the ring. */
  public QLearning(Learner<T> learner, int capacity, int stepsBetweenCopies) {
    this.learner = learner;
    this.capacity = capacity;
    this.stepsBetweenCopies = stepsBetweenCopies;
  }

  public void remember(T transition) {
    if (remembered < capacity) {
      replay.add(transition);
    } else {
      replay.set(remembered - capacity, transition);
    }
    // Past the first lap only the place in the ring matters, and this keeps the count from
    // overflowing.
    remembered = remembered + 1 == 2 * capacity ? capacity : remembered + 1;
  }

  /**
   * One gradient step on a batch drawn by {@code key}. Returns the loss, or 0 with nothing to learn
   * from.
   */
  public double learn(long key, int batchSize, double learningRate) {
    if (replay.isEmpty()) {
      return 0;
    }
    if (steps % stepsBetweenCopies == 0) {
      learner.copyToTarget();
    }
    List<T> batch = new ArrayList<>();
    for (int row = 0; row < batchSize; row++) {
      batch.add(replay.get(Draws.below(Draws.at(key, row), replay.size())));
    }
    return learner.fit(batch, steps++, learningRate);
  }

  /** The replay buffer and the learner's state, for a checkpoint. */
  public List<float[]> state() {
    List<float[]> state = new ArrayList<>();
    // In two halves, since a float holds whole numbers only up to 2^24.
    state.add(new float[] {remembered, steps >>> 16, steps & 0xFFFF});
    state.add(ModelFile.joined(replay.stream().map(learner::pack).toList()));
    state.addAll(learner.state());
    return state;
  }

  public void restore(ModelFile checkpoint) {
    float[] counts = checkpoint.next(3);
    remembered = (int) counts[0];
    steps = (int) counts[1] << 16 | (int) counts[2];
    FloatBuffer packed = FloatBuffer.wrap(checkpoint.next());
    replay.clear();
    try {
      while (packed.hasRemaining()) {
        replay.add(learner.unpack(packed));
      }
    } catch (BufferUnderflowException e) {
      throw checkpoint.mismatch("has a replay buffer that ends early");
    }
    if (replay.size() != Math.min(remembered, capacity)) {
      throw checkpoint.mismatch("has a replay buffer of the wrong length");
    }
    learner.restore(checkpoint);
  }
}
