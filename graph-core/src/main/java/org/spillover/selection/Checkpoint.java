package org.spillover.selection;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Where finished rounds are kept. The defaults keep nothing. */
interface Checkpoint {
  Checkpoint NONE = new Checkpoint() {};

  /** All that later rounds depend on, since keyed draws can make the pool again. */
  record State(Round round, Search.Next next) {
    int[] sentinels() {
      return round.firstSeeds(next.sentinelCount());
    }
  }

  default @Nullable State load() throws IOException {
    return null;
  }

  /** The first sets of the state's next pool, if they were kept. */
  default @Nullable SetPool loadPool(State state, long mostBytes) throws IOException {
    return null;
  }

  default void save(State state, @Nullable SetPool pool) throws IOException {}
}
