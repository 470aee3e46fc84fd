package org.spillover.spark;

/** Where the edges are while RR sets are drawn on Spark. */
public enum EngineKind {
  /** Broadcast if the memory estimate allows it, and otherwise partitioned. */
  AUTO,
  /** Every executor, and the driver, holds the whole network. */
  BROADCAST,
  /** Each executor holds the edges into some of the vertices. Much slower. */
  PARTITIONED
}
