package org.spillover.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.spillover.IntList;
import org.spillover.network.InEdges;
import org.spillover.network.MultilayerNetwork;
import org.spillover.network.Vertices;

/**
 * What a picture shows of some vertices: a mark for each node or vertex, and the ties among them.
 */
final class Diagram {
  /** The relation of an edge between two nodes in different layers. Otherwise it is the layer. */
  static final int BETWEEN = Vertices.MAX_LAYERS;

  /** The relation that joins a node's copies. */
  static final int COUPLING = BETWEEN + 1;

  /** One line between two marks, of which {@code from} is not the later. */
  static final class Tie {
    final int from;
    final int to;
    final int relation;
    double weight;
    boolean headAtFrom;
    boolean headAtTo;

    Tie(int from, int to, int relation) {
      this.from = from;
      this.to = to;
      this.relation = relation;
    }
  }

  final MultilayerNetwork network;
  final boolean stacked;
  final boolean whole;
  final List<String> nodes = new ArrayList<>();

  /** For each node and each mark, the first of its vertices. */
  final int[] nodeVertices;

  final int[] markVertices;
  final int[] markNodes;
  final List<Tie> ties;

  /** By node, in any layer and either way. */
  final int[][] neighbours;

  private final int[] shown;
  private final int[] markOfShown;

  /** {@code shown} is in order. */
  Diagram(MultilayerNetwork network, int[] shown, DrawingSettings settings) {
    this.network = network;
    this.shown = shown;
    stacked = settings.view == DrawingSettings.View.STACKED;
    whole = shown.length == network.vertices().count();
    Map<String, Integer> numbers = new HashMap<>();
    IntList firsts = new IntList();
    int[] nodeOfShown = new int[shown.length];
    for (int i = 0; i < shown.length; i++) {
      String name = network.vertices().nodeName(shown[i]);
      Integer known = numbers.putIfAbsent(name, nodes.size());
      nodeOfShown[i] = known == null ? nodes.size() : known;
      if (known == null) {
        nodes.add(name);
        firsts.add(shown[i]);
      }
    }
    nodeVertices = firsts.toArray();
    markVertices = stacked ? shown : nodeVertices;
    markNodes = stacked ? nodeOfShown : upTo(nodes.size());
    markOfShown = stacked ? upTo(shown.length) : nodeOfShown;
    ties = findTies(settings);
    neighbours = findNeighbours();
  }

  static int[] upTo(int count) {
    int[] numbers = new int[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = i;
    }
    return numbers;
  }

  /** A vertex's mark, or -1 if it is not shown. */
  int markOf(int vertex) {
    int index = Arrays.binarySearch(shown, vertex);
    return index < 0 ? -1 : markOfShown[index];
  }

  private List<Tie> findTies(DrawingSettings settings) {
    Vertices vertices = network.vertices();
    InEdges edges = network.origin().edges();
    int[] starts = edges.groupStarts();
    Map<Long, Tie> found = new LinkedHashMap<>();
    // All of a node's couplings lie on one line, so a copy is joined only to the nearest above it.
    int[] coupledAbove = new int[markVertices.length];
    Arrays.fill(coupledAbove, -1);
    for (int target : shown) {
      int to = markOf(target);
      for (int edge = starts[2 * target]; edge < starts[2 * target + 2]; edge++) {
        int source = edges.sources()[edge];
        int from = markOf(source);
        if (from < 0 || (source == target && !settings.loops)) {
          continue;
        }
        int low = Math.min(from, to);
        int high = Math.max(from, to);
        boolean within = edge < starts[2 * target + 1];
        if (!within && markNodes[from] == markNodes[to]) {
          coupledAbove[high] = stacked ? Math.max(coupledAbove[high], low) : -1;
          continue;
        }
        int relation = within ? vertices.layerOf(target) : BETWEEN;
        boolean directed = vertices.isDirected(source, target);
        int way = directed && !settings.mergesReciprocal && from > to ? 1 : 0;
        long key = (((long) relation * shown.length + low) * shown.length + high) * 2 + way;
        Tie tie = found.computeIfAbsent(key, unused -> new Tie(low, high, relation));
        tie.weight = Math.max(tie.weight, edges.weight(2 * target + (within ? 0 : 1), edge));
        tie.headAtTo |= directed && settings.arrows && from <= to;
        tie.headAtFrom |= directed && settings.arrows && from > to;
      }
    }
    List<Tie> all = new ArrayList<>();
    for (int mark = 0; mark < coupledAbove.length; mark++) {
      if (coupledAbove[mark] >= 0) {
        all.add(new Tie(coupledAbove[mark], mark, COUPLING));
      }
    }
    all.addAll(found.values());
    return all;
  }

  private int[][] findNeighbours() {
    BitSet joined = new BitSet();
    int count = nodes.size();
    for (Tie tie : ties) {
      joined.set(markNodes[tie.from] * count + markNodes[tie.to]);
      joined.set(markNodes[tie.to] * count + markNodes[tie.from]);
    }
    int[][] lists = new int[count][];
    for (int node = 0; node < count; node++) {
      joined.clear(node * count + node);
      lists[node] = joined.get(node * count, (node + 1) * count).stream().toArray();
    }
    return lists;
  }

  /** The steps from one node to each, or -1 where there is no path. */
  static int[] distances(int[][] neighbours, int start) {
    int[] steps = new int[neighbours.length];
    Arrays.fill(steps, -1);
    steps[start] = 0;
    IntList queue = new IntList();
    queue.add(start);
    for (int next = 0; next < queue.size(); next++) {
      for (int other : neighbours[queue.get(next)]) {
        if (steps[other] < 0) {
          steps[other] = steps[queue.get(next)] + 1;
          queue.add(other);
        }
      }
    }
    return steps;
  }
}
