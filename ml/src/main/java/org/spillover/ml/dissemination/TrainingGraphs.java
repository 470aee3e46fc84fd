package org.spillover.ml.dissemination;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spillover.Draws;
import org.spillover.IntList;
import org.spillover.Internal;
import org.spillover.InvalidInputException;

/** The graphs that a policy is trained and validated on. They can be sent to Spark's executors. */
@Internal
public abstract class TrainingGraphs implements Serializable {
  private static final long serialVersionUID = 1;

  /** A graph and a source, from which the same episode can be played again and again. */
  record Start(Topology graph, int source, long key) {
    Episode episode(boolean mobile) {
      return new Episode(graph, source, mobile, key);
    }
  }

  private TrainingGraphs() {}

  /** Geometric graphs of these sizes in turn, a new one for each episode. */
  public static TrainingGraphs generated(int... sizes) {
    if (sizes.length == 0) {
      throw new InvalidInputException("nodes is empty; give at least one size");
    }
    Generated graphs = new Generated(sizes.clone());
    for (int size : sizes) {
      graphs.stream(size, 0, GeometricGraphs.Use.TRAINING);
    }
    return graphs;
  }

  /** Connected pieces of a graph of any size, each grown at random around its source. */
  public static TrainingGraphs piecesOf(Topology layer) {
    if (layer.neighbours.length == 0) {
      throw new InvalidInputException("the layer has no edge to relay over; name another");
    }
    return new Pieces(layer);
  }

  abstract Start start(long randomSeed, GeometricGraphs.Use use, long index);

  abstract boolean canMove();

  /** A bound, or near one, on the nodes of a graph and the entries of its neighbour lists. */
  abstract int nodes();

  abstract int entries();

  /** Differs between graphs, so that a checkpoint is not resumed on others. */
  public abstract String identity();

  private static final class Generated extends TrainingGraphs {
    private static final long serialVersionUID = 1;

    private final int[] sizes;

    Generated(int[] sizes) {
      this.sizes = sizes;
    }

    GeometricGraphs stream(int size, long randomSeed, GeometricGraphs.Use use) {
      return new GeometricGraphs(size, randomSeed, use);
    }

    @Override
    Start start(long randomSeed, GeometricGraphs.Use use, long index) {
      int size = sizes[(int) (index % sizes.length)];
      GeometricGraphs graphs = stream(size, randomSeed, use);
      // The points are drawn alike, so the first is as good a source as a random one.
      return new Start(graphs.graph(index), 0, graphs.episodeKey(index));
    }

    @Override
    boolean canMove() {
      return true;
    }

    @Override
    int nodes() {
      return Arrays.stream(sizes).max().orElseThrow();
    }

    @Override
    int entries() {
      return (int) (Math.PI * Topology.RADIUS * Topology.RADIUS * nodes() * nodes());
    }

    @Override
    public String identity() {
      return "generated, nodes " + Arrays.toString(sizes);
    }
  }

  private static final class Pieces extends TrainingGraphs {
    private static final long serialVersionUID = 1;
    private static final int LARGEST = 100;

    private final int[] starts;
    private final int[] neighbours;
    private final int[] sources;

    Pieces(Topology layer) {
      starts = layer.starts;
      neighbours = layer.neighbours;
      sources = IntStream.range(0, layer.nodes()).filter(node -> layer.degree(node) > 0).toArray();
    }

    @Override
    Start start(long randomSeed, GeometricGraphs.Use use, long index) {
      long key = Draws.at(Draws.at(Draws.mix(randomSeed), use.name().hashCode()), index);
      List<Integer> members = grow(sources[Draws.below(key, sources.length)], key);
      IntList ends = new IntList();
      for (int one = 0; one < members.size(); one++) {
        int from = starts[members.get(one)];
        int to = starts[members.get(one) + 1];
        for (int other = 0; other < one; other++) {
          if (Arrays.binarySearch(neighbours, from, to, members.get(other)) >= 0) {
            ends.add(one);
            ends.add(other);
          }
        }
      }
      return new Start(Topology.ofEdges(members.size(), ends.toArray()), 0, key);
    }

    /** Adds a new neighbour of a random member, until the piece is full or no member has one. */
    private List<Integer> grow(int source, long key) {
      List<Integer> members = new ArrayList<>(List.of(source));
      List<Integer> open = new ArrayList<>(members);
      for (int draw = 0; members.size() < LARGEST && !open.isEmpty(); draw += 2) {
        int place = Draws.below(Draws.at(key, draw), open.size());
        int from = starts[open.get(place)];
        int degree = starts[open.get(place) + 1] - from;
        int first = Draws.below(Draws.at(key, draw + 1), degree);
        IntStream.range(first, first + degree)
            .map(at -> neighbours[from + at % degree])
            .filter(node -> !members.contains(node))
            .findFirst()
            .ifPresentOrElse(
                node -> {
                  members.add(node);
                  open.add(node);
                },
                () -> open.remove(place));
      }
      return members;
    }

    @Override
    boolean canMove() {
      return false;
    }

    @Override
    int nodes() {
      return Math.min(LARGEST, sources.length);
    }

    @Override
    int entries() {
      return Math.min(LARGEST * LARGEST, neighbours.length);
    }

    @Override
    public String identity() {
      long hash = Draws.at(Arrays.hashCode(starts), Arrays.hashCode(neighbours));
      return "a layer of " + (starts.length - 1) + " nodes, " + Long.toHexString(hash);
    }
  }
}
