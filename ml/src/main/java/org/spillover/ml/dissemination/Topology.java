package org.spillover.ml.dissemination;

import java.util.Arrays;
import org.spillover.Draws;
import org.spillover.IntList;
import org.spillover.Internal;
import org.spillover.network.MultilayerNetwork;

/**
 * Who hears whom in one round: an immutable undirected graph without loops, so a replay buffer may
 * keep it. Costs 4 bytes a node, 8 an edge, and 8 more a node that has a place.
 */
@Internal
public final class Topology {
  /** Nodes with places hear each other up to this distance. */
  static final float RADIUS = 0.2f;

  /** The most that a mobile node moves along each axis in a round. */
  static final float STEP = 0.06f;

  private static final float[] NO_PLACES = {};

  /** A node's neighbours rise from {@code starts[node]} up to {@code starts[node + 1]}. */
  final int[] starts;

  final int[] neighbours;

  /** Each node's x and then y; empty if the graph is not geometric. */
  final float[] places;

  private Topology(int[] starts, int[] neighbours, float[] places) {
    this.starts = starts;
    this.neighbours = neighbours;
    this.places = places;
  }

  /** The ends of each edge in turn. Direction, repeats and loops are dropped. */
  static Topology ofEdges(int nodes, int... ends) {
    int[] starts = new int[nodes + 1];
    int[] all = bothWays(ends, starts);
    int kept = 0;
    int from = 0;
    for (int node = 0; node < nodes; node++) {
      int to = starts[node + 1];
      Arrays.sort(all, from, to);
      int last = -1;
      for (; from < to; from++) {
        if (all[from] != last && all[from] != node) {
          last = all[from];
          all[kept++] = last;
        }
      }
      starts[node + 1] = kept;
    }
    return new Topology(starts, Arrays.copyOf(all, kept), NO_PLACES);
  }

  /** The edges within one layer, either way. Node i is the layer's i-th vertex. */
  public static Topology ofLayer(MultilayerNetwork network, int layer) {
    int first = network.vertices().layerStart(layer);
    int size = network.vertices().layerSize(layer);
    IntList ends = new IntList();
    network.forEachEdge(
        (source, target, chance) -> {
          if (Math.min(source, target) >= first && Math.max(source, target) < first + size) {
            ends.add(source - first);
            ends.add(target - first);
          }
        });
    return ofEdges(size, ends.toArray());
  }

  /** Takes the array over. */
  static Topology ofPlaces(float[] places) {
    int nodes = places.length / 2;
    IntList ends = new IntList();
    for (int one = 0; one < nodes; one++) {
      for (int other = one + 1; other < nodes; other++) {
        if (inRange(places, one, other)) {
          ends.add(one);
          ends.add(other);
        }
      }
    }
    int[] starts = new int[nodes + 1];
    return new Topology(starts, bothWays(ends.toArray(), starts), places);
  }

  static boolean inRange(float[] places, int one, int other) {
    float across = places[2 * one] - places[2 * other];
    float down = places[2 * one + 1] - places[2 * other + 1];
    return across * across + down * down <= RADIUS * RADIUS;
  }

  /** Fills in the starts, and keeps the edges' order within each row. */
  private static int[] bothWays(int[] ends, int[] starts) {
    for (int end : ends) {
      starts[end]++;
    }
    for (int node = 1; node < starts.length; node++) {
      starts[node] += starts[node - 1];
    }
    int[] neighbours = new int[ends.length];
    for (int at = ends.length - 1; at >= 0; at--) {
      neighbours[--starts[ends[at]]] = ends[at ^ 1];
    }
    return neighbours;
  }

  /** After every node's step. There is no border, and the graph may fall apart. */
  Topology moved(long key) {
    float[] next = new float[places.length];
    for (int at = 0; at < next.length; at++) {
      next[at] = places[at] + STEP * (float) (2 * Draws.unit(Draws.at(key, at)) - 1);
    }
    return ofPlaces(next);
  }

  public int nodes() {
    return starts.length - 1;
  }

  int degree(int node) {
    return starts[node + 1] - starts[node];
  }

  /** A copy, in rising order. */
  int[] neighboursOf(int node) {
    return Arrays.copyOfRange(neighbours, starts[node], starts[node + 1]);
  }

  boolean hasPlaces() {
    return places.length > 0;
  }
}
