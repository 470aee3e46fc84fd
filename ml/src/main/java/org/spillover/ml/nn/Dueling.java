package org.spillover.ml.nn;

import java.util.List;
import java.util.stream.Stream;
import org.spillover.Internal;

/** A state's value plus each action's advantage over their mean (Wang and others, 2016). */
@Internal
public final class Dueling implements Step {
  private final Step value;
  private final Step advantages;

  /** {@code value} gives one column, and {@code advantages} one for each action. */
  public Dueling(Step value, Step advantages) {
    this.value = value;
    this.advantages = advantages;
  }

  @Override
  public Matrix forward(Matrix input) {
    Matrix values = value.forward(input);
    Matrix each = advantages.forward(input);
    Matrix output = new Matrix(each.rows(), each.columns());
    for (int row = 0; row < each.rows(); row++) {
      float shift = values.get(row, 0) - sum(each, row) / each.columns();
      for (int action = 0; action < each.columns(); action++) {
        output.set(row, action, each.get(row, action) + shift);
      }
    }
    return output;
  }

  @Override
  public Matrix backward(Matrix outputGradient) {
    int actions = outputGradient.columns();
    Matrix byValue = new Matrix(outputGradient.rows(), 1);
    Matrix byEach = new Matrix(outputGradient.rows(), actions);
    for (int row = 0; row < outputGradient.rows(); row++) {
      float sum = sum(outputGradient, row);
      byValue.set(row, 0, sum);
      for (int action = 0; action < actions; action++) {
        byEach.set(row, action, outputGradient.get(row, action) - sum / actions);
      }
    }
    return value.backward(byValue).plus(advantages.backward(byEach));
  }

  private static float sum(Matrix matrix, int row) {
    float sum = 0;
    for (int column = 0; column < matrix.columns(); column++) {
      sum += matrix.get(row, column);
    }
    return sum;
  }

  @Override
  public List<Weights> weights() {
    return Stream.concat(value.weights().stream(), advantages.weights().stream()).toList();
  }
}
