package org.spillover.measures;

import java.util.Arrays;

/** The share of the weight within communities, less what one of two null models expects there. */
final class Modularity {
  private final int[] communities;
  private final double[] sent;
  private final double[] received;
  private double within;
  private double total;

  /** The matrix's vertices are the partition's from {@code first} on. */
  Modularity(Sparse matrix, Partition partition, int first) {
    communities = Arrays.copyOfRange(partition.communities, first, first + matrix.size);
    sent = new double[partition.communityCount()];
    received = new double[sent.length];
    for (int row = 0; row < matrix.size; row++) {
      for (int entry = matrix.starts[row]; entry < matrix.starts[row + 1]; entry++) {
        int target = communities[matrix.columns[entry]];
        sent[communities[row]] += matrix.values[entry];
        received[target] += matrix.values[entry];
        within += target == communities[row] ? matrix.values[entry] : 0;
        total += matrix.values[entry];
      }
    }
  }

  Outcome<Double> newman() {
    return beyond(sent, received, total);
  }

  Outcome<Double> multilayerGraphs(int[] degrees, long edges) {
    double[] sums = new double[sent.length];
    for (int vertex = 0; vertex < degrees.length; vertex++) {
      sums[communities[vertex]] += degrees[vertex];
    }
    return beyond(sums, sums, 2.0 * edges - 1);
  }

  private Outcome<Double> beyond(double[] out, double[] in, double divisor) {
    double expected = 0;
    for (int community = 0; community < out.length; community++) {
      expected += out[community] * in[community] / divisor;
    }
    return Outcome.ratio(within - expected, total, NetworkMeasures.NO_WEIGHT);
  }
}
