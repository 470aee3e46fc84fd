package org.spillover.io;

import java.io.IOException;
import java.util.ServiceLoader;
import org.spillover.InvalidInputException;

/** Finds the codec of a format. */
final class Formats {
  private Formats() {}

  static Codec codec(NetworkFormat format) {
    return switch (format) {
      case MLIM -> new MlimCodec();
      case PACKED -> new PackedCodec();
      case MATRIX_MARKET -> new MatrixMarketCodec();
      case EDGELIST, OPIM, EDGELIST_LAYER, MULTIEDGELIST, MULTIPLEX, CSV, TSV -> new TableCodec();
      case MPX -> new MpxCodec();
      case GRAPHML -> new GraphMlCodec();
      case GML -> new GmlCodec();
      default -> plugIn(format);
    };
  }

  private static Codec plugIn(NetworkFormat format) {
    for (Codec codec : ServiceLoader.load(Codec.class, Formats.class.getClassLoader())) {
      if (codec.formats().contains(format)) {
        return codec;
      }
    }
    throw new InvalidInputException(
        "the format " + format + " needs org.spillover:formats; add it to the class path");
  }

  static NetworkSource open(Location location, ReadRequest request) throws IOException {
    NetworkFormat named = request.format();
    return codec(named != null ? named : FormatDetector.family(location)).open(location, request);
  }
}
