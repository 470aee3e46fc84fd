package org.spillover.generators;

import java.io.IOException;
import org.spillover.Draws;

/**
 * The edges of one layer, which can be walked again and again without being stored. Out-degrees
 * follow a power law over shuffled ranks and are at least 1; targets are drawn, without loops or
 * repeats, from a power law over another shuffle.
 */
final class PowerLawLayer {
  interface EdgeSink {
    void accept(int source, int target) throws IOException;
  }

  private final int[] outDegrees;
  private final int[] byInRank;
  private final double inPower;
  private final long key;

  PowerLawLayer(int size, long edges, PowerLawSettings settings, long key) {
    this.key = key;
    outDegrees = new int[size];
    int[] byOutRank = Draws.permutation(Draws.at(key, -2), size);
    byInRank = Draws.permutation(Draws.at(key, -3), size);
    inPower = 1 / shareExponent(settings.inExponent());
    long given = 0;
    for (int rank = 0; rank < size; rank++) {
      double share = StrictMath.pow((rank + 1.0) / size, shareExponent(settings.outExponent()));
      long due = rank + 1 + (long) (share * (edges - size));
      // Rounding must not leave more than the later ranks can take.
      due = Math.max(due, edges - (size - 1L - rank) * mostDegree(size));
      outDegrees[byOutRank[rank]] = (int) Math.min(mostDegree(size), due - given);
      given += outDegrees[byOutRank[rank]];
    }
  }

  /** Half the layer, so that drawing distinct targets stays quick. */
  static int mostDegree(int size) {
    return (size - 1) / 2;
  }

  /** The top share x of the ranks holds the share x^this of the edges. */
  private static double shareExponent(double degreeExponent) {
    return 1 - 1 / (degreeExponent - 1);
  }

  void forEachEdge(EdgeSink sink) throws IOException {
    int size = outDegrees.length;
    int[] takenBy = new int[size];
    long draw = 0;
    for (int source = 0; source < size; source++) {
      takenBy[source] = source + 1;
      for (int left = outDegrees[source]; left > 0; ) {
        double share = StrictMath.pow(Draws.unit(Draws.at(key, draw++)), inPower);
        int target = byInRank[Math.min(size - 1, (int) (share * size))];
        if (takenBy[target] != source + 1) {
          takenBy[target] = source + 1;
          sink.accept(source, target);
          left--;
        }
      }
    }
  }
}
