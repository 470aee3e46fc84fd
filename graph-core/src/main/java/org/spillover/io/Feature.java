package org.spillover.io;

import org.spillover.Internal;

/** What a format may hold besides one layer's names, directed edges and weights. */
@Internal
public enum Feature {
  /** Several layers, and their names. */
  LAYERS,
  EMPTY_LAYERS,
  INTERLAYER_EDGES,
  UNDIRECTED,
  MIXED_DIRECTION,
  /** IC or LT. */
  RULES,
  ISOLATED_VERTICES,
  /** Nodes in no layer. */
  LOOSE_NODES,
  NODE_ATTRIBUTES,
  VERTEX_ATTRIBUTES,
  EDGE_ATTRIBUTES
}
