package org.spillover.network;

import java.util.HexFormat;
import org.spillover.Draws;
import org.spillover.Internal;
import org.spillover.Parallel;

/** A network's fingerprint, in two steps so that no process need hold all the edges. */
@Internal
public final class Fingerprint {
  private static final int VERTICES_A_TASK = 1 << 14;

  private Fingerprint() {}

  /** The hashes of partitions add up to that of the whole. */
  public static long hash(InEdges edges, int threads) {
    int first = edges.firstVertex();
    long[] hashes = new long[(edges.endVertex() - first) / VERTICES_A_TASK + 1];
    Parallel.run(
        threads,
        hashes.length,
        (worker, task) -> {
          int from = first + task * VERTICES_A_TASK;
          hashes[task] = edges.hash(from, Math.min(edges.endVertex(), from + VERTICES_A_TASK));
        });
    long sum = 0;
    for (long part : hashes) {
      sum += part;
    }
    return sum;
  }

  public static String of(Vertices vertices, long edgesHash) {
    return HexFormat.of().toHexDigits(Draws.at(vertices.hash(), edgesHash));
  }
}
