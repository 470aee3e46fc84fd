package org.spillover.ml.organisation;

import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import org.spillover.Draws;

/** The random draws of one stage of generation, the same on every platform. */
final class Dice {
  private final long key;
  private long drawn;

  /** Stages draw apart, so that a knob of one leaves the others' draws as they were. */
  Dice(long randomSeed, String stage) {
    key = Draws.at(Draws.mix(randomSeed), stage.hashCode());
  }

  double unit() {
    return Draws.unit(Draws.at(key, drawn++));
  }

  boolean chance(double chance) {
    return unit() < chance;
  }

  int below(int bound) {
    return Draws.below(Draws.at(key, drawn++), bound);
  }

  double exponential() {
    return -StrictMath.log(1 - unit());
  }

  /** By Box and Muller's transform. */
  double normal(double mean, double deviation) {
    return mean + deviation * Math.sqrt(2 * exponential()) * StrictMath.cos(2 * Math.PI * unit());
  }

  int poisson(double mean) {
    int arrivals = 0;
    for (double time = exponential(); time < mean; time += exponential()) {
      arrivals++;
    }
    return arrivals;
  }

  /** An index in proportion to its weight; the last positive one takes what rounding leaves. */
  int pick(double[] weights) {
    double left = unit() * Arrays.stream(weights).sum();
    int last = -1;
    for (int index = 0; index < weights.length && left >= 0; index++) {
      if (weights[index] > 0) {
        last = index;
        left -= weights[index];
      }
    }
    return last;
  }

  /**
   * Up to so many indices of positive weight, drawn without replacement (Efraimidis and Spirakis,
   * 2006), in rising order.
   */
  int[] distinct(int size, int count, IntToDoubleFunction weight) {
    if (count == 0) {
      return new int[0];
    }
    double[] keys = new double[size];
    PriorityQueue<Integer> kept =
        new PriorityQueue<>((one, other) -> Double.compare(keys[other], keys[one]));
    for (int index = 0; index < size; index++) {
      keys[index] = exponential() / weight.applyAsDouble(index);
      if (Double.isFinite(keys[index])
          && (kept.size() < count || keys[index] < keys[kept.element()])) {
        kept.add(index);
        if (kept.size() > count) {
          kept.remove();
        }
      }
    }
    return kept.stream().mapToInt(Integer::intValue).sorted().toArray();
  }
}
