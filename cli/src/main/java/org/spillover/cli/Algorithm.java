package org.spillover.cli;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.spillover.InvalidInputException;
import org.spillover.Text;
import org.spillover.baselines.Baseline;

/** The ways to choose seeds. */
enum Algorithm {
  STARIM,
  LGQIM,
  GREEDY,
  KSN,
  EVEN,
  DEEPIM,
  HIGH_DEGREE,
  RANDOM;

  static Algorithm parse(String key) {
    for (Algorithm algorithm : values()) {
      if (algorithm.key().equalsIgnoreCase(key)) {
        return algorithm;
      }
    }
    throw new InvalidInputException(
        "unknown algorithm "
            + Text.quote(key)
            + "; use "
            + Arrays.stream(values()).map(Algorithm::key).collect(Collectors.joining(", ")));
  }

  String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  boolean hasEpsilon() {
    return this == STARIM || this == KSN || this == EVEN;
  }

  /** For any but STARIM and LGQIM. */
  Baseline baseline() {
    return Baseline.valueOf(name());
  }
}
