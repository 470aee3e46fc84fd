package org.spillover.ml.nn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.spillover.ml.nn.Gradients.dot;
import static org.spillover.ml.nn.Gradients.random;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spillover.InvalidInputException;

class LayersTest {
  // Row 0 has a neighbour twice, row 1 has none, and row 2 is its own neighbour and row 0's input.
  private static final Neighbourhoods REPEATS =
      new Neighbourhoods(new int[] {0, 3, 0}, new int[] {0, 3, 3, 5}, new int[] {1, 1, 2, 0, 1});

  @ParameterizedTest
  @EnumSource(names = {"RELU", "LINEAR"})
  void denseGradientsMatchFiniteDifferences(DenseStack.End end) {
    DenseStack stack = new DenseStack(1, end, 3, 5, 6);
    Matrix input = random(2, 4, 3);
    Matrix weights = random(3, 4, 6);
    stack.forward(input);
    Matrix byInput = stack.backward(weights);
    DoubleSupplier loss = () -> dot(stack.predict(input), weights);
    Gradients.checkParameters(stack, stack.gradient(), loss);
    Gradients.check(input.values(), byInput.values(), loss);
  }

  @Test
  void sageGradientsMatchFiniteDifferencesWithRepeatedIndices() {
    SageLayer layer = new SageLayer(4, 3, 4);
    Matrix input = random(5, 4, 3);
    Matrix weights = random(6, 3, 4);
    layer.forward(input, REPEATS);
    Matrix byInput = layer.backward(weights, REPEATS, 4);
    DoubleSupplier loss = () -> dot(layer.predict(input, REPEATS, 2), weights);
    Gradients.checkParameters(layer.dense(), layer.dense().gradient(), loss);
    Gradients.check(input.values(), byInput.values(), loss);
  }

  @Test
  void gatheringPutsARowBesideItsNeighboursMean() {
    assertThat(REPEATS.gather(new Matrix(4, 1, new float[] {1, 3, 9, 7}), 1).values())
        .containsExactly(1, 5, 7, 0, 1, 2);
  }

  @Test
  void squaredErrorAndItsGradient() {
    Backend.require("auto");
    Matrix predicted = new Matrix(2, 1, new float[] {1, 4});
    Matrix wanted = new Matrix(2, 1, new float[] {2, 1});
    assertThat(Loss.squaredError(predicted, wanted).value()).isCloseTo(5, within(1e-6));
    Gradients.check(
        predicted.values(),
        Loss.squaredError(predicted, wanted).gradient().values(),
        () -> Loss.squaredError(predicted, wanted).value());
  }

  /** State a pays 1 and leads to b, where one action pays 2 and the other 0. */
  @Test
  void qLearningFindsTheValuesOfBellmansEquation() {
    QFunction online = table();
    RowLearner learner = new RowLearner(online, table(), 3, true);
    QLearning<float[]> learning = new QLearning<>(learner, 3, 100);
    Matrix actions = new Matrix(3, 3, new float[] {1, 0, 0, 0, 1, 0, 0, 0, 1});
    // The ring forgets this one.
    learning.remember(learner.transition(actions, 1, 9, 0.5, null));
    learning.remember(learner.transition(actions, 0, 1, 0.5, actions.rowRange(1, 3)));
    learning.remember(learner.transition(actions, 1, 0, 0.5, null));
    learning.remember(learner.transition(actions, 2, 2, 0.5, null));
    for (int step = 0; step < 500; step++) {
      learning.learn(step, 16, 0.05 * (1 - step / 500.0));
    }
    assertThat(online.predict(actions).values())
        .containsExactly(new float[] {2, 0, 2}, within(0.02f));
  }

  private static QFunction table() {
    DenseStack stack = new DenseStack(1, DenseStack.End.LINEAR, 3, 1);
    return new QFunction() {
      @Override
      public Matrix predict(Matrix rows) {
        return stack.predict(rows);
      }

      @Override
      public Matrix forward(Matrix rows) {
        return stack.forward(rows);
      }

      @Override
      public void backward(Matrix valueGradient) {
        stack.backward(valueGradient);
      }

      @Override
      public List<DenseStack> stacks() {
        return List.of(stack);
      }
    };
  }

  @Test
  void askingThisBuildForAGpuIsRefused() {
    assertThat(Backend.require("cpu")).contains("CPU");
    assertThatThrownBy(() -> Backend.require("cuda:0"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("-Pcuda");
  }
}
