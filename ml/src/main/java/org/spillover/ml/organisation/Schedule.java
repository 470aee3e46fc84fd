package org.spillover.ml.organisation;

import org.spillover.Draws;
import org.spillover.Internal;
import org.spillover.InvalidInputException;
import org.spillover.Text;

/**
 * How long and how fast a model trains.
 *
 * @param patience training stops after so many epochs without a lower validation loss
 */
@Internal
public record Schedule(
    int epochs, int patience, double learningRate, double weightDecay, long randomSeed) {
  public static final Schedule DEFAULT = new Schedule(200, 30, 0.01, 0.01, 1);

  /** Each has random draws of its own. */
  enum Use {
    SPLIT,
    NEIGHBOURS,
    WEIGHTS,
    DROPOUT,
    NEGATIVES
  }

  public Schedule {
    checkRange("epochs", epochs, 1, 1_000_000);
    checkRange("patience", patience, 1, 1_000_000);
    checkRange("learning-rate", learningRate, 1e-6, 1);
    checkRange("weight-decay", weightDecay, 0, 1);
  }

  public Schedule withRandomSeed(long value) {
    return new Schedule(epochs, patience, learningRate, weightDecay, value);
  }

  long key(Use use) {
    return Draws.at(Draws.mix(randomSeed), use.name().hashCode());
  }

  static void checkRange(String name, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new InvalidInputException(
          name
              + " is "
              + plain(value)
              + "; give a value from "
              + plain(least)
              + " to "
              + plain(most));
    }
  }

  private static String plain(double value) {
    return Double.isFinite(value)
        ? Text.round(value, 12).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
