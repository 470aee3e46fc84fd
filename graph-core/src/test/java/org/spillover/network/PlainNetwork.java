package org.spillover.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;

/** A network as maps of names: the slow oracle for the builder, the options and the slices. */
final class PlainNetwork {
  record Vertex(String layer, String node) {
    @Override
    public String toString() {
      return "(" + layer + "," + node + ")";
    }
  }

  record Arc(Vertex from, Vertex to) {
    boolean isWithin() {
      return from.layer().equals(to.layer());
    }

    boolean isCoupling() {
      return !isWithin() && from.node().equals(to.node());
    }

    @Override
    public String toString() {
      return from + " " + to;
    }
  }

  static final List<String> NODES = List.of("1", "2", "30", "007", "ann", "bo");

  final Map<String, Boolean> directed = new LinkedHashMap<>();
  final Set<Vertex> vertices = new HashSet<>();
  final Map<Arc, Float> weights = new HashMap<>();

  Vertex anyVertex(Random random) {
    List<String> layers = new ArrayList<>(directed.keySet());
    return new Vertex(
        layers.get(random.nextInt(layers.size())), NODES.get(random.nextInt(NODES.size())));
  }

  private boolean runsBothWays(Arc arc) {
    return !directed.get(arc.from().layer()) && !directed.get(arc.to().layer());
  }

  void add(Arc arc, float weight) {
    vertices.add(arc.from());
    vertices.add(arc.to());
    weights.merge(arc, weight, Math::max);
    if (runsBothWays(arc)) {
      weights.merge(new Arc(arc.to(), arc.from()), weight, Math::max);
    }
  }

  void remove(Arc arc) {
    weights.remove(arc);
    if (runsBothWays(arc)) {
      weights.remove(new Arc(arc.to(), arc.from()));
    }
  }

  void removeIf(java.util.function.Predicate<Vertex> gone) {
    vertices.removeIf(gone);
    weights.keySet().removeIf(arc -> gone.test(arc.from()) || gone.test(arc.to()));
  }

  void couple(float weight) {
    weights.keySet().removeIf(Arc::isCoupling);
    for (Vertex from : vertices) {
      for (Vertex to : vertices) {
        if (new Arc(from, to).isCoupling()) {
          weights.put(new Arc(from, to), weight);
        }
      }
    }
  }

  /** An edge's share of the weight, or of the count, of its target's edges of the same kind. */
  double share(Arc arc, boolean byWeight) {
    double total = 0;
    for (Map.Entry<Arc, Float> other : weights.entrySet()) {
      if (other.getKey().to().equals(arc.to()) && other.getKey().isWithin() == arc.isWithin()) {
        total += byWeight ? other.getValue() : 1;
      }
    }
    return (byWeight ? weights.get(arc) : 1) / total;
  }

  List<String> labels() {
    return vertices.stream().map(Vertex::toString).toList();
  }

  Map<String, Float> weightsByLabel() {
    Map<String, Float> byLabel = new TreeMap<>();
    weights.forEach((arc, weight) -> byLabel.put(arc.toString(), weight));
    return byLabel;
  }

  static Map<String, Float> weightsOf(MultilayerNetwork network) {
    Map<String, Float> byLabel = new TreeMap<>();
    Vertices table = network.vertices();
    for (Edge edge : network.edges()) {
      String from = table.label(edge.source());
      String to = table.label(edge.target());
      if (byLabel.put(from + " " + to, (float) edge.weight()) != null) {
        throw new AssertionError("the edge " + edge + " comes twice");
      }
      if (!edge.isDirected()) {
        byLabel.put(to + " " + from, (float) edge.weight());
      }
    }
    return byLabel;
  }

  static Map<String, Double> chancesOf(MultilayerNetwork network) {
    Map<String, Double> byLabel = new TreeMap<>();
    Vertices table = network.vertices();
    network.forEachEdge(
        (from, to, chance) -> byLabel.put(table.label(from) + " " + table.label(to), chance));
    return byLabel;
  }

  /** Adds the same three layers and some edges, weighing up to {@code largest}, to both. */
  NetworkBuilder fill(Random random, boolean between, int largest, boolean allUndirected) {
    NetworkBuilder builder = MultilayerNetwork.builder();
    for (String layer : List.of("b", "a", "c")) {
      boolean own = random.nextBoolean();
      directed.put(layer, own && !allUndirected);
      builder.addLayer(new Layer(layer, DiffusionRule.IC, own));
    }
    for (int edge = 0; edge < 25; edge++) {
      Vertex from = anyVertex(random);
      Vertex to = anyVertex(random);
      if (!between) {
        to = new Vertex(from.layer(), to.node());
      }
      float weight = largest == 0 ? 1 : largest * (1 + random.nextInt(16)) / 16f;
      add(new Arc(from, to), weight);
      builder.addEdge(from.layer(), from.node(), to.layer(), to.node(), weight);
    }
    return builder;
  }
}
