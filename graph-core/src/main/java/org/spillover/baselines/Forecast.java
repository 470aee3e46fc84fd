package org.spillover.baselines;

import java.util.function.DoubleSupplier;
import org.spillover.Progress;

/** Warns of a long run before it starts. */
final class Forecast {
  private static final double WORTH_SAYING_SECONDS = 300;
  private static final int MOST_TRIALS = 50;
  private static final long NANOS_FOR_TRIALS = 3_000_000_000L;

  private Forecast() {}

  /** Believes the quickest of several trials, as the first ones run code not yet compiled. */
  static void say(Progress progress, String name, DoubleSupplier trial) {
    long start = System.nanoTime();
    double seconds = trial.getAsDouble();
    for (int trials = 1; trials < MOST_TRIALS && seconds >= WORTH_SAYING_SECONDS; trials++) {
      seconds = Math.min(seconds, trial.getAsDouble());
      if (System.nanoTime() - start > NANOS_FOR_TRIALS) {
        break;
      }
    }
    say(progress, name, seconds);
  }

  static void say(Progress progress, String name, double seconds) {
    if (seconds >= WORTH_SAYING_SECONDS) {
      long minutes = Math.round(seconds / 60);
      String time = minutes < 120 ? minutes + " minutes" : minutes / 60 + " hours";
      progress.note(name + " may take " + time + " or more on this network; starim is far quicker");
    }
  }
}
