package org.spillover.ml.nn;

import org.spillover.Internal;
import org.spillover.InvalidInputException;

/** The values that a hyper-parameter may take, both ends included. */
@Internal
public record Range(double least, double most, boolean whole) {
  public double check(String name, double value) {
    if (!(value >= least && value <= most) || (whole && value != Math.rint(value))) {
      throw new InvalidInputException(
          name
              + " is "
              + value
              + "; give "
              + (whole
                  ? "a whole number from " + (long) least + " to " + (long) most
                  : "a value from " + least + " to " + most));
    }
    return value;
  }
}
