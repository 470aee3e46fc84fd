package org.spillover.network;

import org.spillover.Internal;

/** A network's size as it is known or guessed before loading. */
@Internal
public record NetworkSize(long vertices, long edges, boolean equalWeights) {
  /** What the loaded network and its sampling tables take. */
  public long bytes() {
    return 36 * vertices + (equalWeights ? 4 : 8) * edges;
  }
}
