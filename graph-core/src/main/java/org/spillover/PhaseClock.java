package org.spillover;

import java.util.LinkedHashMap;
import java.util.Map;

/** Adds up wall-clock seconds by phase. */
@Internal
public final class PhaseClock {
  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private long last = System.nanoTime();

  /** Charges the time since the last call to a phase. */
  public void charge(String phase) {
    long now = System.nanoTime();
    seconds.put(phase, seconds.getOrDefault(phase, 0.0) + (now - last) / 1e9);
    last = now;
  }

  public Map<String, Double> seconds() {
    return new LinkedHashMap<>(seconds);
  }
}
