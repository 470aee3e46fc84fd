package org.spillover.formats;

import java.io.IOException;

/** Parquet and Arrow come with Spark, and a program without Spark must add them itself. */
final class Libraries {
  private Libraries() {}

  static <T> T needing(String format, Table.Decoding<T> work) throws IOException {
    try {
      return work.run();
    } catch (NoClassDefFoundError e) {
      throw new IllegalStateException(
          format
              + " files need the class "
              + e.getMessage()
              + "; add Spark's jars to the class path, or those in docs/py3plex-and-parquet.md",
          e);
    }
  }
}
