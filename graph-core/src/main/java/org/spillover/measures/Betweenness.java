package org.spillover.measures;

import java.util.Arrays;
import org.spillover.Parallel;
import org.spillover.Progress;
import org.spillover.Text;

/**
 * Brandes's algorithm (2001) on paths of fewest edges. Sources go in fixed blocks whose sums are
 * added in order, so threads change nothing. An instance is one thread's scratch, 36 bytes a vertex
 * and 4 an edge.
 */
final class Betweenness {
  private static final int BLOCK = 32;
  private static final int UNREACHED = Integer.MAX_VALUE;

  private final Sparse matrix;
  private final int[] order;
  private final int[] depth;
  // The edges on shortest paths, by the order of their sources.
  private final int[] successors;
  private final int[] successorEnds;
  private final double[] paths;
  private final double[] perPath;
  private final double[] sums;

  private Betweenness(Sparse matrix) {
    this.matrix = matrix;
    order = new int[matrix.size];
    depth = new int[matrix.size];
    Arrays.fill(depth, UNREACHED);
    successors = new int[matrix.entryCount()];
    successorEnds = new int[matrix.size];
    paths = new double[matrix.size];
    perPath = new double[matrix.size];
    sums = new double[matrix.size];
  }

  static void checkLimit(Sparse matrix, int sources) {
    long each = (long) matrix.size + matrix.entryCount();
    if (each * sources > NetworkMeasures.MAX_BETWEENNESS_WORK) {
      throw new LimitException(
          "betweenness from "
              + Text.count(sources)
              + " sources takes "
              + Text.count(each * sources)
              + " steps, past the limit of "
              + Text.count(NetworkMeasures.MAX_BETWEENNESS_WORK)
              + "; estimate it with --samples "
              + NetworkMeasures.MAX_BETWEENNESS_WORK / each
              + " or fewer");
    }
  }

  static Outcome<Centrality> of(
      Sparse matrix, int[] sources, double scale, int threads, Progress progress) {
    int blocks = (sources.length + BLOCK - 1) / BLOCK;
    Betweenness[] searches = new Betweenness[Math.min(threads, blocks)];
    Arrays.setAll(searches, unused -> new Betweenness(matrix));
    double[] total = new double[matrix.size];
    for (int done = 0; done < blocks; done += searches.length) {
      int firstBlock = done;
      int wave = Math.min(searches.length, blocks - done);
      Parallel.run(threads, wave, (worker, i) -> searches[i].sumBlock(sources, firstBlock + i));
      for (int i = 0; i < wave; i++) {
        for (int vertex = 0; vertex < total.length; vertex++) {
          total[vertex] += scale * searches[i].sums[vertex];
        }
      }
      progress.advance(done + wave, blocks);
    }
    return Arrays.stream(total).allMatch(Double::isFinite)
        ? Outcome.of(new Centrality(total, true))
        : Outcome.undefined("two vertices have over 1e308 shortest paths, too many to count");
  }

  private void sumBlock(int[] sources, int block) {
    Arrays.fill(sums, 0);
    for (int i = block * BLOCK; i < Math.min(sources.length, (block + 1) * BLOCK); i++) {
      addFrom(sources[i]);
    }
  }

  private void addFrom(int source) {
    int[] starts = matrix.starts;
    int[] columns = matrix.columns;
    int reached = 1;
    order[0] = source;
    depth[source] = 0;
    paths[source] = 1;
    int kept = 0;
    for (int next = 0; next < reached; next++) {
      int vertex = order[next];
      int below = depth[vertex] + 1;
      int first = kept;
      for (int entry = starts[vertex]; entry < starts[vertex + 1]; entry++) {
        int target = columns[entry];
        // Kept if it is unreached or one deeper; without a branch, which could not be predicted.
        successors[kept] = target;
        kept += (below - 1 - depth[target]) >>> 31;
      }
      for (int i = first; i < kept; i++) {
        int target = successors[i];
        if (depth[target] == UNREACHED) {
          depth[target] = below;
          paths[target] = 0;
          order[reached++] = target;
        }
        paths[target] += paths[vertex];
      }
      successorEnds[next] = kept;
    }
    for (int next = reached - 1; next > 0; next--) {
      int vertex = order[next];
      double onward = 0;
      for (int i = successorEnds[next - 1]; i < successorEnds[next]; i++) {
        onward += perPath[successors[i]];
      }
      sums[vertex] += paths[vertex] * onward;
      perPath[vertex] = 1 / paths[vertex] + onward;
    }
    for (int next = 0; next < reached; next++) {
      depth[order[next]] = UNREACHED;
    }
  }
}
