package org.spillover.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.spillover.Text;

/** A scale that holds some values with a margin, and its round ticks. */
final class Axis {
  private static final double MARGIN = 0.06;
  private static final int MOST_TICKS = 6;

  private final boolean logarithmic;
  private final double low;
  private final double high;

  Axis(DoubleSummaryStatistics values, boolean preferLogarithmic) {
    boolean empty = values.getCount() == 0;
    logarithmic =
        preferLogarithmic
            && !empty
            && values.getMin() > 0
            && values.getMax() >= 8 * values.getMin();
    double least = empty ? 0 : scale(values.getMin());
    double most = empty ? 1 : scale(values.getMax());
    double margin =
        most - least > 1e-9 * Math.abs(most)
            ? MARGIN * (most - least)
            : Math.max(Math.abs(most) / 10, 1e-3);
    low = least - margin;
    high = most + margin;
  }

  private double scale(double value) {
    return logarithmic ? Math.log10(value) : value;
  }

  boolean isLogarithmic() {
    return logarithmic;
  }

  /** Where a value lies, from 0 to 1. */
  double place(double value) {
    return (scale(value) - low) / (high - low);
  }

  List<Double> ticks() {
    List<Double> ticks = new ArrayList<>();
    if (logarithmic) {
      int[] leads =
          high - low > 4 ? new int[] {1} : high - low > 2 ? new int[] {1, 3} : new int[] {1, 2, 5};
      for (int power = (int) Math.floor(low); power <= high; power += high - low > 8 ? 2 : 1) {
        for (int lead : leads) {
          ticks.add(lead * Math.pow(10, power));
        }
      }
      ticks.removeIf(tick -> place(tick) < 0 || place(tick) > 1);
      return ticks;
    }
    double least = (high - low) / MOST_TICKS;
    double unit = Math.pow(10, Math.floor(Math.log10(least)));
    double step = unit * (least <= unit ? 1 : least <= 2 * unit ? 2 : least <= 5 * unit ? 5 : 10);
    for (long index = (long) Math.ceil(low / step); index * step <= high; index++) {
      ticks.add(index * step);
    }
    return ticks;
  }

  static String label(double tick) {
    BigDecimal round = new BigDecimal(tick).round(new MathContext(10)).stripTrailingZeros();
    return round.scale() <= 0 ? Text.count(round.longValue()) : round.toPlainString();
  }
}
