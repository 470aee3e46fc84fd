package org.spillover.network;

/** How activation passes along the edges within a layer. Between layers it is always IC. */
public enum DiffusionRule {
  /** Independent cascade: an active vertex has one try at each out-neighbour. */
  IC,
  /** Linear threshold: a vertex activates when its active in-weights reach a uniform threshold. */
  LT
}
