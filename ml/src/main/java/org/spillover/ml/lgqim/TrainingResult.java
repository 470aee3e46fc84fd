package org.spillover.ml.lgqim;

import java.util.Collections;
import java.util.Map;
import org.spillover.ml.nn.Curve;

/** How a training run went. */
public final class TrainingResult {
  private final Curve curve;
  private final Map<String, Double> figures;

  TrainingResult(Curve curve, Map<String, Double> figures) {
    this.curve = curve;
    this.figures = Collections.unmodifiableMap(figures);
  }

  public Curve curve() {
    return curve;
  }

  /**
   * Figures on the first network, from vertices or RR sets that training did not see. NaN if
   * undefined.
   */
  public Map<String, Double> figures() {
    return figures;
  }
}
