package org.spillover.ml.dissemination;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spillover.IntList;
import org.spillover.ml.nn.Matrix;
import org.spillover.ml.nn.Neighbourhoods;

/**
 * All that some agents see in a round, with each node once. The agents come first, then the other
 * inner nodes, whose neighbours are all in view, and last the nodes at the rim. Immutable.
 */
final class View {
  final int agents;

  /** A row for each node. */
  final Matrix features;

  /** A row for each inner node. */
  final Matrix summaries;

  final int[] starts;
  final int[] neighbours;

  private View(int agents, Matrix features, Matrix summaries, int[] starts, int[] neighbours) {
    this.agents = agents;
    this.features = features;
    this.summaries = summaries;
    this.starts = starts;
    this.neighbours = neighbours;
  }

  static int[] agentsOf(Episode episode) {
    int[] agents = new int[episode.agentCount()];
    Arrays.setAll(agents, episode::agent);
    return agents;
  }

  static View of(Episode episode, int[] agents, RelaySettings settings) {
    Topology graph = episode.topology();
    // One more than a node's row, and 0 for a node out of view.
    int[] places = new int[graph.nodes()];
    int[] nodes = Arrays.copyOf(agents, graph.nodes());
    int count = 0;
    for (int agent : agents) {
      places[agent] = ++count;
    }
    IntList starts = new IntList();
    IntList neighbours = new IntList();
    int inner = 0;
    for (int hop = 0; hop < settings.kind().hops; hop++) {
      for (int end = count; inner < end; inner++) {
        starts.add(neighbours.size());
        for (int at = graph.starts[nodes[inner]]; at < graph.starts[nodes[inner] + 1]; at++) {
          int neighbour = graph.neighbours[at];
          if (places[neighbour] == 0) {
            nodes[count] = neighbour;
            places[neighbour] = ++count;
          }
          neighbours.add(places[neighbour] - 1);
        }
      }
    }
    starts.add(neighbours.size());
    Features kind = Features.of(settings);
    Matrix features = new Matrix(count, kind.own);
    Matrix summaries = new Matrix(inner, kind.summary());
    for (int row = 0; row < count; row++) {
      kind.writeOwn(episode, nodes[row], features.values(), row * kind.own);
      if (row < inner) {
        kind.writeSummary(episode, nodes[row], summaries.values(), row * kind.summary());
      }
    }
    return new View(agents.length, features, summaries, starts.toArray(), neighbours.toArray());
  }

  int inner() {
    return summaries.rows();
  }

  /** The views as one, with no edge between them. The agents keep their order. */
  static View join(List<View> views) {
    int[][] rows = new int[views.size()][];
    Arrays.setAll(rows, index -> new int[views.get(index).features.rows()]);
    int agents = 0;
    int inner = 0;
    int nodes = 0;
    int entries = 0;
    for (View view : views) {
      agents += view.agents;
      inner += view.inner();
      nodes += view.features.rows();
      entries += view.neighbours.length;
    }
    View all =
        new View(
            agents,
            new Matrix(nodes, views.get(0).features.columns()),
            new Matrix(inner, views.get(0).summaries.columns()),
            new int[inner + 1],
            new int[entries]);
    int[] next = {0, agents, inner};
    for (int index = 0; index < rows.length; index++) {
      View view = views.get(index);
      for (int row = 0; row < rows[index].length; row++) {
        int to = next[row < view.agents ? 0 : row < view.inner() ? 1 : 2]++;
        rows[index][row] = to;
        copyRow(view.features, row, all.features, to);
        if (row < view.inner()) {
          copyRow(view.summaries, row, all.summaries, to);
          all.starts[to + 1] = view.starts[row + 1] - view.starts[row];
        }
      }
    }
    for (int row = 0; row < inner; row++) {
      all.starts[row + 1] += all.starts[row];
    }
    for (int index = 0; index < rows.length; index++) {
      View view = views.get(index);
      for (int row = 0; row < view.inner(); row++) {
        int to = all.starts[rows[index][row]];
        for (int at = view.starts[row]; at < view.starts[row + 1]; at++) {
          all.neighbours[to++] = rows[index][view.neighbours[at]];
        }
      }
    }
    return all;
  }

  private static void copyRow(Matrix source, int from, Matrix target, int to) {
    int width = source.columns();
    System.arraycopy(source.values(), from * width, target.values(), to * width, width);
  }

  /** The neighbours of the first so many nodes, each after the node itself if asked. */
  Neighbourhoods lists(int rows, boolean withSelves) {
    int[] selves = IntStream.range(0, rows).toArray();
    if (!withSelves) {
      return new Neighbourhoods(selves, starts, Arrays.copyOf(neighbours, starts[rows]));
    }
    int[] longerStarts = new int[rows + 1];
    int[] longer = new int[starts[rows] + rows];
    for (int row = 0; row < rows; row++) {
      longer[longerStarts[row]] = row;
      System.arraycopy(
          neighbours, starts[row], longer, longerStarts[row] + 1, starts[row + 1] - starts[row]);
      longerStarts[row + 1] = starts[row + 1] + row + 1;
    }
    return new Neighbourhoods(selves, longerStarts, longer);
  }

  /** How many floats {@link #pack} writes. */
  int packedSize() {
    return 3
        + features.values().length
        + summaries.values().length
        + starts.length
        + neighbours.length;
  }

  void pack(FloatBuffer out) {
    out.put(agents).put(inner()).put(features.rows());
    out.put(features.values()).put(summaries.values());
    putInts(starts, out);
    putInts(neighbours, out);
  }

  static View unpack(FloatBuffer in, Features kind) {
    int[] counts = getInts(in, 3);
    Matrix features = new Matrix(counts[2], kind.own);
    Matrix summaries = new Matrix(counts[1], kind.summary());
    in.get(features.values()).get(summaries.values());
    int[] starts = getInts(in, counts[1] + 1);
    return new View(counts[0], features, summaries, starts, getInts(in, starts[counts[1]]));
  }

  /** Exact below 2^24, which no count in a training graph reaches. */
  static void putInts(int[] values, FloatBuffer out) {
    for (int value : values) {
      out.put(value);
    }
  }

  static int[] getInts(FloatBuffer in, int count) {
    int[] values = new int[count];
    Arrays.setAll(values, at -> (int) in.get());
    return values;
  }
}
