package org.spillover.ml.dissemination;

import java.util.List;
import org.spillover.Draws;
import org.spillover.Internal;
import org.spillover.InvalidInputException;
import org.spillover.Parallel;

/**
 * Numbered random geometric graphs: points uniform in the unit square, drawn again until they are
 * connected. At 20 nodes only one draw in 2,600 is, so training draws a {@link #pool} once.
 */
@Internal
public final class GeometricGraphs {
  public static final int MIN_NODES = 2;
  public static final int MAX_NODES = 500;

  /** Each use has its own stream of the random seed, so training never meets a test graph. */
  public enum Use {
    TRAINING,
    VALIDATION,
    TEST
  }

  private final int nodes;
  private final long key;

  public GeometricGraphs(int nodes, long randomSeed, Use use) {
    if (nodes < MIN_NODES || nodes > MAX_NODES) {
      throw new InvalidInputException(
          "nodes is " + nodes + "; give a number from " + MIN_NODES + " to " + MAX_NODES);
    }
    this.nodes = nodes;
    key = Draws.at(Draws.at(Draws.mix(randomSeed), use.name().hashCode()), nodes);
  }

  public Topology graph(long index) {
    long stream = Draws.at(Draws.at(key, index), 0);
    float[] places = new float[2 * nodes];
    int[] order = new int[nodes];
    long drawn = 0;
    do {
      for (int node = 0; node < nodes; node++) {
        long bits = Draws.at(stream, drawn++);
        places[2 * node] = (int) (bits >>> 40) * 0x1p-24f;
        places[2 * node + 1] = (int) (bits & 0xFFFFFF) * 0x1p-24f;
        order[node] = node;
      }
    } while (!isConnected(places, order));
    return Topology.ofPlaces(places);
  }

  /** The key of the episodes on a graph, which all its sources share. */
  public long episodeKey(long index) {
    return Draws.at(Draws.at(key, index), 1);
  }

  /** The first so many graphs. */
  List<Topology> pool(int count, int threads) {
    Topology[] graphs = new Topology[count];
    Parallel.run(threads, count, (worker, index) -> graphs[index] = graph(index));
    return List.of(graphs);
  }

  /** Builds no edges, and looks no further than the first node's component. */
  private static boolean isConnected(float[] places, int[] order) {
    int found = 1;
    for (int next = 0; next < found && found < order.length; next++) {
      int node = order[next];
      for (int at = found; at < order.length; at++) {
        int other = order[at];
        if (Topology.inRange(places, node, other)) {
          order[at] = order[found];
          order[found++] = other;
        }
      }
    }
    return found == order.length;
  }
}
