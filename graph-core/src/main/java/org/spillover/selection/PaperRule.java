package org.spillover.selection;

/** The two stopping conditions of STARIM as published. */
record PaperRule(double epsilon, double delta, int vertexCount) {
  /**
   * Decides from the seeds' estimates on the two pools, and each pool's least sets a vertex over
   * the layers.
   */
  boolean stops(int round, double f1, double f2, double r1, double r2) {
    double c = f2 / StrictMath.log(5.0 * round * round / delta);
    if (c * r2 <= 1) {
      return false;
    }
    // The positive root of (e + 1)(e + 2) = c r2 e^2.
    double epsilon1 = (3 + Math.sqrt(9 + 8 * (c * r2 - 1))) / (2 * (c * r2 - 1));
    double epsilon2 = Math.sqrt((2 * epsilon1 + 2) / (c * r1));
    double greedy = StarimSettings.GREEDY_RATIO;
    double allowed = greedy / (greedy - epsilon) * (1 - epsilon2) / (1 + epsilon1);
    if (epsilon1 < 1 && epsilon2 < 1 && f1 / f2 <= allowed) {
      return true;
    }
    double logs = StrictMath.log(6 / delta) + vertexCount * StrictMath.log(2);
    return r1 >= (8 + 2 * epsilon) * (1 + epsilon1) * logs / (epsilon * epsilon * f2);
  }
}
