package org.spillover.ml.lgqim;

import java.util.ArrayList;
import java.util.List;
import org.spillover.Draws;
import org.spillover.ml.nn.DenseStack;
import org.spillover.ml.nn.Matrix;
import org.spillover.ml.nn.QFunction;
import org.spillover.ml.nn.Scaling;

/** The Q-network of a preset. Its input is unscaled features. */
abstract class QNetwork implements QFunction {
  final Scaling scaling;

  private QNetwork(Scaling scaling) {
    this.scaling = scaling;
  }

  static QNetwork of(LgqimSettings settings, Scaling scaling) {
    long key = Draws.at(Draws.mix(settings.randomSeed()), 1 << 21);
    int hidden = settings.count(Parameter.QNET_HIDDEN_DIM);
    return settings.isPaper()
        ? new Branches(key, hidden, scaling)
        : new Correction(key, hidden, scaling);
  }

  abstract Matrix values(Matrix rows, boolean training);

  @Override
  public final Matrix predict(Matrix rows) {
    return values(rows, false);
  }

  @Override
  public final Matrix forward(Matrix rows) {
    return values(rows, true);
  }

  private static Matrix through(DenseStack stack, Matrix input, boolean training) {
    return training ? stack.forward(input) : stack.predict(input);
  }

  /** Message passing's estimate, plus a learned correction that starts at 0. */
  private static final class Correction extends QNetwork {
    private final DenseStack stack;

    Correction(long key, int hidden, Scaling scaling) {
      super(scaling);
      stack =
          new DenseStack(key, DenseStack.End.RESIDUAL, ReachCandidates.WIDTH, hidden, hidden, 1);
    }

    @Override
    Matrix values(Matrix rows, boolean training) {
      Matrix values = through(stack, scaling.apply(rows), training);
      for (int row = 0; row < rows.rows(); row++) {
        values.set(row, 0, values.get(row, 0) + rows.get(row, ReachCandidates.ESTIMATE));
      }
      return values;
    }

    @Override
    public void backward(Matrix valueGradient) {
      stack.backward(valueGradient);
    }

    @Override
    public List<DenseStack> stacks() {
      return List.of(stack);
    }
  }

  /** The paper's: the candidate and the two halves of the state each pass a linear layer. */
  private static final class Branches extends QNetwork {
    private static final int BRANCHES = PaperCandidates.WIDTH / PaperCandidates.OWN;

    private final List<DenseStack> stacks = new ArrayList<>();
    private final int hidden;

    Branches(long key, int hidden, Scaling scaling) {
      super(scaling);
      this.hidden = hidden;
      for (int branch = 0; branch < BRANCHES; branch++) {
        stacks.add(
            new DenseStack(
                Draws.at(key, -2 - branch), DenseStack.End.LINEAR, PaperCandidates.OWN, hidden));
      }
      stacks.add(new DenseStack(key, DenseStack.End.LINEAR, BRANCHES * hidden, 1));
    }

    @Override
    Matrix values(Matrix rows, boolean training) {
      Matrix scaled = scaling.apply(rows);
      Matrix[] parts = new Matrix[BRANCHES];
      for (int branch = 0; branch < BRANCHES; branch++) {
        parts[branch] =
            through(
                stacks.get(branch),
                scaled.columnRange(
                    branch * PaperCandidates.OWN, (branch + 1) * PaperCandidates.OWN),
                training);
      }
      return through(stacks.get(BRANCHES), Matrix.beside(parts), training);
    }

    @Override
    public void backward(Matrix valueGradient) {
      Matrix joined = stacks.get(BRANCHES).backward(valueGradient);
      for (int branch = 0; branch < BRANCHES; branch++) {
        stacks.get(branch).backward(joined.columnRange(branch * hidden, (branch + 1) * hidden));
      }
    }

    @Override
    public List<DenseStack> stacks() {
      return stacks;
    }
  }
}
