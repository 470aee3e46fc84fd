package org.spillover.generators;

import org.spillover.Draws;

/** The draws under a key, one after another. */
final class DrawStream {
  /** Each has draws of its own, so that adding weights, say, moves no edge. */
  enum Use {
    MEMBERS,
    EDGES,
    DEGREES,
    WEIGHTS
  }

  private final long key;
  private long drawn;

  DrawStream(long key) {
    this.key = key;
  }

  DrawStream(long randomSeed, Use use) {
    this(Draws.at(Draws.mix(randomSeed), use.name().hashCode()));
  }

  long next() {
    return Draws.at(key, drawn++);
  }

  double unit() {
    return Draws.unit(next());
  }

  int below(int bound) {
    return Draws.below(next(), bound);
  }

  boolean coin() {
    return next() < 0;
  }
}
