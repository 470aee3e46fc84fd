package org.spillover.io;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.spillover.InvalidInputException;
import org.spillover.Text;
import org.spillover.network.Attributes;
import org.spillover.network.Coupling;
import org.spillover.network.DiffusionRule;
import org.spillover.network.Edge;
import org.spillover.network.EdgeFacts;
import org.spillover.network.Layer;
import org.spillover.network.MultilayerNetwork;
import org.spillover.network.NetworkCopy;
import org.spillover.network.NetworkOptions;
import org.spillover.network.Origin;
import org.spillover.network.Recipe;
import org.spillover.network.Vertices;

/** Cuts a network down to what a format holds, and words what is lost. */
final class Losses {
  private static final int KEYS_NAMED = 8;

  private final NetworkFormat format;
  private final Set<Feature> holds;
  private final List<String> dropped = new ArrayList<>();
  private final List<String> flags = new ArrayList<>();

  Losses(NetworkFormat format, Set<Feature> holds) {
    this.format = format;
    this.holds = holds;
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    dropped.forEach(what -> notes.add("dropped, as " + format + " cannot hold it: " + what));
    if (!flags.isEmpty() && format != NetworkFormat.MATRIX_MARKET) {
      notes.add("for the same chances, read the file with " + String.join(" ", flags));
    }
    return notes;
  }

  MultilayerNetwork cut(MultilayerNetwork network) {
    if (format == NetworkFormat.PACKED) {
      return network;
    }
    MultilayerNetwork held = cutAttributes(network);
    if (format == NetworkFormat.MLIM) {
      return cutVertices(chancesAlone(held));
    }
    held = cutVertices(cutLayerKinds(cutLayers(held)));
    if (held.vertices().count() == 0) {
      throw new InvalidInputException(
          "the network has no edge, and "
              + format
              + " holds nothing else; write graphml or packed");
    }
    noteRecipe(held);
    return held;
  }

  private MultilayerNetwork cutAttributes(MultilayerNetwork network) {
    Attributes attributes = network.attributes();
    int before = dropped.size();
    boolean merges = !holds.contains(Feature.LAYERS) && network.vertices().layerCount() > 1;
    boolean nodes = keeps(Feature.NODE_ATTRIBUTES, false, "node", attributes.nodeKeys().keySet());
    boolean vertices =
        keeps(Feature.VERTEX_ATTRIBUTES, merges, "vertex", attributes.vertexKeys().keySet());
    boolean edges = keeps(Feature.EDGE_ATTRIBUTES, merges, "edge", attributes.edgeKeys().keySet());
    boolean loose = holds.contains(Feature.LOOSE_NODES);
    if (!loose && !attributes.looseNodes().isEmpty()) {
      dropped.add("nodes in no layer (" + Text.count(attributes.looseNodes().size()) + ")");
    }
    return dropped.size() == before
        ? network
        : new NetworkCopy(network)
            .keepAttributes(nodes, vertices, edges)
            .keepLooseNodes(node -> loose)
            .build();
  }

  private boolean keeps(Feature feature, boolean merges, String owner, Collection<String> keys) {
    boolean kept = holds.contains(feature) && !merges;
    if (!kept && !keys.isEmpty()) {
      dropped.add(owner + " attributes " + list(keys));
    }
    return kept;
  }

  private static String list(Collection<String> names) {
    return String.join(", ", names.stream().limit(KEYS_NAMED).map(Text::quote).toList())
        + (names.size() > KEYS_NAMED ? " and more" : "");
  }

  // An undirected edge's two chances may differ, so this goes by the arrays and not by a copy.
  private MultilayerNetwork chancesAlone(MultilayerNetwork network) {
    Vertices vertices = network.vertices();
    if (!network.weighting().keepsWeights()) {
      dropped.add("the own weights; the chances by " + network.weighting() + " stand for them");
    }
    if (vertices.layers().stream().anyMatch(layer -> !layer.isDirected())) {
      dropped.add("that layers are undirected; their edges are written both ways");
    }
    Vertices directed =
        vertices.withLayers(vertices.layers().stream().map(one -> one.withDirected(true)).toList());
    return new MultilayerNetwork(
        directed,
        network.inEdges(),
        new Origin(network.inEdges(), Recipe.AS_GIVEN, network.attributes()),
        null);
  }

  private MultilayerNetwork cutLayers(MultilayerNetwork network) {
    Vertices vertices = network.vertices();
    List<String> names = vertices.layers().stream().map(Layer::name).toList();
    if (!holds.contains(Feature.LAYERS)) {
      if (names.size() > 1) {
        dropped.add("the layers " + list(names) + ", which are aggregated to one");
        return network.aggregate();
      }
      if (!names.equals(List.of(Layer.DEFAULT_NAME))) {
        dropped.add("the layer's name " + list(names));
      }
    }
    long between = 0;
    if (!holds.contains(Feature.INTERLAYER_EDGES)) {
      for (Edge edge : network.ownEdges()) {
        between += isWithin(vertices, edge) ? 0 : 1;
      }
    }
    if (between == 0) {
      return network;
    }
    dropped.add("edges between layers (" + Text.count(between) + ")");
    return new NetworkCopy(network)
        .keepEdges(edge -> isWithin(vertices, edge))
        .build(
            network.coupling().keepsEdges()
                ? NetworkOptions.DEFAULT.withCoupling(Coupling.ALL)
                : NetworkOptions.DEFAULT);
  }

  private static boolean isWithin(Vertices vertices, Edge edge) {
    return vertices.layerOf(edge.source()) == vertices.layerOf(edge.target());
  }

  private MultilayerNetwork cutLayerKinds(MultilayerNetwork network) {
    List<Layer> layers = network.vertices().layers();
    List<String> undirected =
        layers.stream().filter(layer -> !layer.isDirected()).map(Layer::name).toList();
    List<String> thresholds =
        layers.stream().filter(layer -> layer.rule() == DiffusionRule.LT).map(Layer::name).toList();
    boolean directs =
        !undirected.isEmpty()
            && !holds.contains(network.isDirected() ? Feature.MIXED_DIRECTION : Feature.UNDIRECTED);
    boolean forgetsRules = !thresholds.isEmpty() && !holds.contains(Feature.RULES);
    if (directs) {
      dropped.add("that " + list(undirected) + " is undirected; edges are written both ways");
    }
    if (forgetsRules) {
      dropped.add("the LT rule of " + list(thresholds));
      flags.add(thresholds.size() == layers.size() ? "--diffusion lt" : "--diffusion LAYER=lt,...");
    }
    return !directs && !forgetsRules
        ? network
        : new NetworkCopy(network)
            .changeLayers(
                layer ->
                    layer
                        .withDirected(directs || layer.isDirected())
                        .withRule(forgetsRules ? DiffusionRule.IC : layer.rule()))
            .build();
  }

  private MultilayerNetwork cutVertices(MultilayerNetwork network) {
    Vertices vertices = network.vertices();
    BitSet kept = new BitSet(vertices.count());
    if (holds.contains(Feature.ISOLATED_VERTICES)) {
      kept.set(0, vertices.count());
    } else {
      for (Edge edge : network.ownEdges()) {
        kept.set(edge.source());
        kept.set(edge.target());
      }
    }
    int before = dropped.size();
    if (kept.cardinality() < vertices.count()) {
      dropped.add(
          "vertices without an edge (" + Text.count(vertices.count() - kept.cardinality()) + ")");
    }
    BitSet keptLayers = new BitSet();
    List<String> empty = new ArrayList<>();
    for (int layer = 0; layer < vertices.layerCount(); layer++) {
      int first = kept.nextSetBit(vertices.layerStart(layer));
      if (holds.contains(Feature.EMPTY_LAYERS)
          || (first >= 0 && first < vertices.layerStart(layer + 1))) {
        keptLayers.set(layer);
      } else {
        empty.add(vertices.layers().get(layer).name());
      }
    }
    if (!empty.isEmpty()) {
      dropped.add("the empty layers " + list(empty));
    }
    return dropped.size() == before
        ? network
        : new NetworkCopy(network).keepVertices(kept::get).keepLayers(keptLayers::get).build();
  }

  private void noteRecipe(MultilayerNetwork network) {
    Recipe assumed = EdgeFacts.ofOwnEdges(network).recipe(NetworkOptions.DEFAULT);
    if (!assumed.weighting().toString().equals(network.weighting().toString())) {
      flags.add("--weights " + network.weighting());
    }
    Vertices vertices = network.vertices();
    if (vertices.nodeCount() < vertices.count()
        && !assumed.coupling().toString().equals(network.coupling().toString())) {
      flags.add("--coupling " + network.coupling());
    }
  }
}
