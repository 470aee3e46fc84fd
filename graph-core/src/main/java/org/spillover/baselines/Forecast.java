package org.spillover.baselines;

import org.spillover.Progress;

/** Warns of a long run before it starts. */
final class Forecast {
  private static final double WORTH_SAYING_SECONDS = 300;

  private Forecast() {}

  static void say(Progress progress, String name, double seconds) {
    if (seconds >= WORTH_SAYING_SECONDS) {
      long minutes = Math.round(seconds / 60);
      String time = minutes < 120 ? minutes + " minutes" : minutes / 60 + " hours";
      progress.note(name + " may take " + time + " or more on this network; starim is far quicker");
    }
  }
}
