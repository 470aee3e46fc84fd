package org.spillover.selection;

import java.util.Collections;
import java.util.Map;
import org.spillover.diffusion.SpreadEstimate;

/**
 * Chosen seeds and what is known of them. With probability 1 - delta, both the spread's interval
 * and the certified ratio hold.
 */
public final class Selection {
  private final Round round;
  private final double[] gains;
  private final Certificate certificate;
  private final StopReason stopReason;
  private final Map<String, Double> seconds;

  Selection(
      Round round,
      double[] gains,
      Certificate certificate,
      StopReason stopReason,
      Map<String, Double> seconds) {
    this.round = round;
    this.gains = gains;
    this.certificate = certificate;
    this.stopReason = stopReason;
    this.seconds = Collections.unmodifiableMap(seconds);
  }

  /** The seeds' vertex numbers, in the order they were chosen. */
  public int[] seeds() {
    return round.seeds.clone();
  }

  /** What each seed adds to those before it, on a small fresh sample, scaled to the spread. */
  public double[] gains() {
    return gains.clone();
  }

  /** The seeds' spread, from RR sets that had no part in choosing them. */
  public SpreadEstimate spread() {
    return certificate.spread();
  }

  /** A spread that no k seeds exceed. */
  public double optimumHigh() {
    return certificate.optimumHigh();
  }

  /** The share of the best possible spread that the seeds are sure to reach. */
  public double certifiedRatio() {
    return certificate.ratio();
  }

  /** The RR sets that chose the seeds. */
  public long samples() {
    return round.samples;
  }

  public int rounds() {
    return round.number;
  }

  /** How many of the first seeds were fixed by the pilot. */
  public int sentinels() {
    return round.sentinelCount;
  }

  public StopReason stopReason() {
    return stopReason;
  }

  /** Wall-clock seconds by phase. */
  public Map<String, Double> seconds() {
    return seconds;
  }
}
