package org.spillover.generators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.spillover.Text;

/** Degrees of at least 0 for vertices numbered from 0. Undirected, out and in are the same. */
final class DegreeSequence {
  private final int[] out;
  private final int[] in;
  private final boolean directed;

  DegreeSequence(int[] out, int[] in, boolean directed) {
    this.out = out;
    this.in = in;
    this.directed = directed;
  }

  static long sum(int[] degrees) {
    return Arrays.stream(degrees).asLongStream().sum();
  }

  long edgeCount() {
    return sum(out) / (directed ? 1 : 2);
  }

  /**
   * Why no graph without loops or repeats has these degrees, by the Fulkerson-Chen-Anstee
   * inequalities. With an even sum they decide the undirected case too.
   */
  Optional<String> obstacle() {
    int size = out.length;
    int largest = IntStream.concat(Arrays.stream(out), Arrays.stream(in)).max().orElse(-1);
    if (largest >= size) {
      return Optional.of(
          "a degree is " + largest + ", but a vertex has only " + (size - 1) + " others to join");
    }
    if (sum(out) != sum(in)) {
      return Optional.of(
          "the out-degrees sum to " + sum(out) + " and the in-degrees to " + sum(in));
    }
    if (!directed && sum(out) % 2 != 0) {
      return Optional.of("the degrees sum to " + sum(out) + ", which is odd");
    }
    int[] order = rising();
    int[] withInDegree = new int[size];
    Arrays.stream(in).forEach(degree -> withInDegree[degree]++);
    int[] topWithInDegree = new int[size];
    int takers = size;
    int topTakers = 0;
    long needed = 0;
    long room = 0;
    for (int top = 1; top <= size; top++) {
      int vertex = order[size - top];
      needed += out[vertex];
      // Takers have an in-degree of at least top; those in the top cannot take from themselves.
      takers -= withInDegree[top - 1];
      topTakers += (in[vertex] >= top ? 1 : 0) - topWithInDegree[top - 1];
      topWithInDegree[in[vertex]]++;
      room += takers;
      if (needed > room - topTakers) {
        return Optional.of(
            (top == 1 ? "the largest " : "the " + Text.count(top) + " largest ")
                + (directed ? "out-degree" : "degree")
                + (top == 1 ? " needs " : "s need ")
                + Text.count(needed)
                + " ends, but the other degrees leave room for "
                + Text.count(room - topTakers));
      }
    }
    return Optional.empty();
  }

  /** The vertices by out-degree and then in-degree. */
  int[] rising() {
    return sortedBy(out, sortedBy(in, IntStream.range(0, out.length).toArray()));
  }

  private static int[] sortedBy(int[] degrees, int[] vertices) {
    int[] starts = new int[degrees.length + 1];
    Arrays.stream(degrees).forEach(degree -> starts[degree + 1]++);
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] sorted = new int[vertices.length];
    for (int vertex : vertices) {
      sorted[starts[degrees[vertex]]++] = vertex;
    }
    return sorted;
  }

  /**
   * One graph with these degrees, which must have no obstacle, after Havel-Hakimi or Kleitman-Wang.
   * Sources go by rising out-degree, so that ties among targets always go to the later one.
   */
  SwapChain realize() {
    int[] order = rising();
    int[] wanted = in.clone();
    PriorityQueue<Long> neediest = new PriorityQueue<>(Comparator.reverseOrder());
    for (int rank = 0; rank < order.length; rank++) {
      neediest.add((long) wanted[order[rank]] << 32 | rank);
    }
    long[] edges = new long[(int) edgeCount()];
    int count = 0;
    List<Long> taken = new ArrayList<>();
    for (int rank = 0; rank < order.length; rank++) {
      int source = order[rank];
      for (int left = directed ? out[source] : wanted[source]; left > 0; ) {
        long entry = neediest.remove();
        int target = order[(int) entry];
        if (directed && target == source) {
          taken.add(entry);
        } else if (directed || (int) entry > rank) {
          edges[count++] = EdgeSet.edge(source, target);
          left--;
          if (--wanted[target] > 0) {
            taken.add(entry - (1L << 32));
          }
        }
      }
      neediest.addAll(taken);
      taken.clear();
    }
    return new SwapChain(order.length, edges, directed);
  }
}
