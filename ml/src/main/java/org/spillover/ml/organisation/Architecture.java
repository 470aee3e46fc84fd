package org.spillover.ml.organisation;

import org.spillover.Internal;
import org.spillover.InvalidInputException;

/**
 * The shape of a graph encoder.
 *
 * @param depth the number of graph layers
 * @param heads the transformer's attention heads, which share the width
 * @param neighbours how many of a node's neighbours in one relation it hears, at most
 * @param reverseEdges whether each directed layer, turned round, is one more relation
 */
@Internal
public record Architecture(
    Encoder encoder,
    int width,
    int depth,
    int heads,
    double dropout,
    int neighbours,
    boolean reverseEdges) {
  public static final Architecture DEFAULT =
      new Architecture(Encoder.RGCN, 32, 2, 2, 0.2, 16, true);

  /** How a node sums up its neighbours in one relation. */
  public enum Encoder {
    RGCN,
    TRANSFORMER
  }

  public Architecture {
    Schedule.checkRange("width", width, 1, 1024);
    Schedule.checkRange("depth", depth, 1, 16);
    Schedule.checkRange("heads", heads, 1, 64);
    Schedule.checkRange("dropout", dropout, 0, 0.95);
    Schedule.checkRange("neighbours", neighbours, 1, 1_000_000);
    if (encoder == Encoder.TRANSFORMER && width % heads != 0) {
      throw new InvalidInputException(
          "width is " + width + "; give a multiple of the " + heads + " heads");
    }
  }
}
