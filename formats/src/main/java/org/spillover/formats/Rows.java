package org.spillover.formats;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Rows that are made as they are written. */
interface Rows {
  /** Takes one row; a null cell is an absent value. */
  interface Sink {
    void add(@Nullable Object... cells) throws IOException;
  }

  void each(Sink sink) throws IOException;
}
