package org.spillover.io;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.spillover.InvalidInputException;
import org.spillover.Text;

/** The file formats of networks. JSON, Arrow and Parquet need the module {@code formats}. */
public enum NetworkFormat {
  /** The folder of the paper's reference program. */
  MLIM,
  /** Spillover's own binary file. */
  PACKED,
  /** {@code u v [w]}, as SNAP has it too. */
  EDGELIST,
  /** A line {@code n m}, and then {@code u v [p]}. */
  OPIM,
  /** {@code u v layer [w]}. */
  EDGELIST_LAYER,
  /** {@code u layer v layer [w]}. */
  MULTIEDGELIST,
  /** {@code layer u v [w]}, with label files beside it. */
  MULTIPLEX,
  CSV,
  TSV,
  /** multinet's. */
  MPX,
  GRAPHML,
  GML,
  /** The supra-adjacency matrix; written only. */
  MATRIX_MARKET,
  /** py3plex's. */
  JSON,
  /** py3plex's. */
  JSONL,
  /** py3plex's four files. */
  ARROW,
  /** py3plex's four files. */
  PARQUET,
  /** py3plex's directory. */
  PARQUET_FOLDER,
  /** A table of edges, in one file or a folder of parts. */
  PARQUET_TABLE,
  /** The organisation benchmark's {@code multiplex.json}, or its folder; read only. */
  ORGANISATION;

  /** Reads what {@link #toString} gives, in any case. */
  public static NetworkFormat parse(String text) {
    for (NetworkFormat format : values()) {
      if (format.toString().equalsIgnoreCase(text)) {
        return format;
      }
    }
    throw new InvalidInputException(
        "unknown format "
            + Text.quote(text)
            + "; use "
            + Arrays.stream(values()).map(String::valueOf).collect(Collectors.joining(", ")));
  }

  /** Whether it is written as a folder. */
  public boolean isFolder() {
    return this == MLIM || this == PARQUET_FOLDER;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
