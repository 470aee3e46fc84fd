package org.spillover.ml.dissemination;

import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.spillover.Internal;

/** What a policy covered and sent, from independent groups of episodes of one size. */
@Internal
public final class Performance {
  /** A mean with Student's 95% interval, whose ends are NaN if there is only one group. */
  public record Mean(double value, double low, double high) {
    public boolean hasInterval() {
      return !Double.isNaN(low);
    }
  }

  private final double[] coverages;
  private final double[] messages;

  Performance(double[] coverages, double[] messages) {
    this.coverages = coverages;
    this.messages = messages;
  }

  /** The share of nodes that hold the message in the end, the source among them. */
  public Mean coverage() {
    return mean(coverages, 0, 1);
  }

  /** Broadcasts in an episode, the source's among them. */
  public Mean messages() {
    return mean(messages, 1, Double.POSITIVE_INFINITY);
  }

  private static Mean mean(double[] values, double least, double most) {
    double mean = StatUtils.mean(values);
    if (values.length < 2) {
      return new Mean(mean, Double.NaN, Double.NaN);
    }
    double margin =
        new TDistribution(values.length - 1).inverseCumulativeProbability(0.975)
            * Math.sqrt(StatUtils.variance(values, mean) / values.length);
    return new Mean(mean, Math.max(least, mean - margin), Math.min(most, mean + margin));
  }

  /** As if the other policy played this share of the episodes. */
  Performance mixedWith(Performance other, double share) {
    return new Performance(
        mix(coverages, other.coverages, share), mix(messages, other.messages, share));
  }

  private static double[] mix(double[] one, double[] other, double share) {
    double[] mixed = new double[one.length];
    Arrays.setAll(mixed, group -> one[group] + share * (other[group] - one[group]));
    return mixed;
  }
}
