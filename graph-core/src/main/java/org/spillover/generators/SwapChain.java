package org.spillover.generators;

import static org.spillover.generators.EdgeSet.edge;
import static org.spillover.generators.EdgeSet.source;
import static org.spillover.generators.EdgeSet.target;

import java.util.Arrays;
import org.spillover.Progress;

/**
 * A Markov chain over the simple graphs with given degrees. Two edges swap their targets, or a
 * directed triangle turns round, which swaps alone cannot always do. Every move is proposed as
 * often as its reverse and a rejected one counts as a step, so the chain tends to the uniform
 * distribution.
 */
final class SwapChain {
  private static final int LEAST_EDGES_COUNTED = 50;
  private static final int STEPS_A_TRIANGLE = 8;

  private final int size;
  private final boolean directed;
  // By source; a directed edge keeps its source for good.
  private final long[] edges;
  private final int[] starts;
  private final EdgeSet present;

  /** Takes over the edges, which have no loop or repeat. */
  SwapChain(int size, long[] edges, boolean directed) {
    this.size = size;
    this.edges = edges;
    this.directed = directed;
    Arrays.sort(edges);
    starts = new int[size + 1];
    Arrays.stream(edges).forEach(edge -> starts[source(edge) + 1]++);
    Arrays.parallelPrefix(starts, Integer::sum);
    present = new EdgeSet(edges, directed);
  }

  /** The edges after so many steps for each. */
  long[] run(int stepsAnEdge, DrawStream draws, Progress progress) {
    long places = size * (size - 1L) / (directed ? 1 : 2);
    if (edges.length > places / 2) {
      // Most swaps would be rejected, so the missing edges are swapped instead.
      long[] missing =
          new SwapChain(size, missing(places), directed).run(stepsAnEdge, draws, progress);
      return new SwapChain(size, missing, directed).missing(places);
    }
    for (int round = 0; round < stepsAnEdge && edges.length > 0; round++) {
      for (int step = Math.max(edges.length, LEAST_EDGES_COUNTED); step > 0; step--) {
        int one = draws.below(edges.length);
        if (directed && draws.below(STEPS_A_TRIANGLE) == 0) {
          proposeTriangle(edges[one], draws);
        } else {
          proposeSwap(one, draws.below(edges.length), !directed && draws.coin());
        }
      }
      progress.advance(round + 1L, stepsAnEdge);
    }
    if (directed) {
      tossAnchoredTriangles(draws);
    }
    return edges;
  }

  private long[] missing(long places) {
    long[] missing = new long[(int) (places - edges.length)];
    int count = 0;
    for (int source = 0; source < size; source++) {
      for (int target = directed ? 0 : source; target < size; target++) {
        if (source != target && !present.has(source, target)) {
          missing[count++] = edge(source, target);
        }
      }
    }
    return missing;
  }

  private void proposeSwap(int one, int other, boolean crosswise) {
    long second = crosswise ? EdgeSet.reversed(edges[other]) : edges[other];
    int a = source(edges[one]);
    int b = target(edges[one]);
    int c = source(second);
    int d = target(second);
    if (a != d && c != b && !present.has(a, d) && !present.has(c, b)) {
      replace(one, edge(a, d));
      replace(other, edge(c, b));
    }
  }

  private void proposeTriangle(long first, DrawStream draws) {
    int middle = target(first);
    int outDegree = starts[middle + 1] - starts[middle];
    if (outDegree > 0) {
      turn(source(first), middle, target(edges[starts[middle] + draws.below(outDegree)]));
    }
  }

  /**
   * A triangle that no swap can break is seldom proposed where its corners are hubs. They have
   * equal degrees, so a coin is tossed for each three in a row by degree. The triples depend on the
   * degrees alone, so this keeps the distribution uniform.
   */
  private void tossAnchoredTriangles(DrawStream draws) {
    int[] out = new int[size];
    int[] in = new int[size];
    for (long edge : edges) {
      out[source(edge)]++;
      in[target(edge)]++;
    }
    int[] order = new DegreeSequence(out, in, true).rising();
    for (int at = 0; at + 2 < size; at++) {
      if (draws.coin() && !turn(order[at], order[at + 1], order[at + 2])) {
        turn(order[at], order[at + 2], order[at + 1]);
      }
    }
  }

  /** Reverses the cycle from a over b to c, if it is there and runs one way only. */
  private boolean turn(int a, int b, int c) {
    boolean cycle = isOneWay(c, a) && isOneWay(a, b) && isOneWay(b, c);
    if (cycle) {
      redirect(a, b, c);
      redirect(b, c, a);
      redirect(c, a, b);
    }
    return cycle;
  }

  private boolean isOneWay(int source, int target) {
    return present.has(source, target) && !present.has(target, source);
  }

  private void redirect(int source, int oldTarget, int newTarget) {
    int at = starts[source];
    while (target(edges[at]) != oldTarget) {
      at++;
    }
    replace(at, edge(source, newTarget));
  }

  private void replace(int at, long edge) {
    present.remove(edges[at]);
    present.add(edge);
    edges[at] = edge;
  }
}
