package org.spillover.measures;

import org.spillover.InvalidInputException;

/** The network is past a measure's stated limit. Thrown before the work starts. */
public final class LimitException extends InvalidInputException {
  private static final long serialVersionUID = 1;

  LimitException(String message) {
    super(message);
  }
}
