package org.spillover.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.spillover.IntList;
import org.spillover.InvalidInputException;
import org.spillover.Parallel;
import org.spillover.Progress;
import org.spillover.Text;

/**
 * Builds a {@link MultilayerNetwork} from names. Layers keep the order in which they are added; an
 * edge adds its ends. A repeated edge counts once, at its largest weight. Not thread-safe.
 */
public final class NetworkBuilder {
  private final List<Layer> layers = new ArrayList<>();
  private final Map<String, Integer> layerIndexes = new HashMap<>();
  private final List<IntList> addedVertices = new ArrayList<>();
  private final NodeNames names = new NodeNames();
  private final EdgeChunks edges = new EdgeChunks(names);
  private double largestWeight;

  NetworkBuilder() {}

  public NetworkBuilder addLayer(String name, DiffusionRule rule) {
    if (layers.size() == Vertices.MAX_LAYERS) {
      throw new InvalidInputException(
          "a network has at most " + Text.count(Vertices.MAX_LAYERS) + " layers; merge some");
    }
    if (layerIndexes.putIfAbsent(name, layers.size()) != null) {
      throw new InvalidInputException("layer " + Text.quote(name) + " is added twice");
    }
    layers.add(new Layer(name, rule));
    addedVertices.add(new IntList());
    return this;
  }

  public NetworkBuilder addVertex(String layer, String node) {
    addedVertices.get(indexOf(layer)).add(names.code(node));
    return this;
  }

  /** Adds a directed edge within a layer. */
  public NetworkBuilder addEdge(String layer, String source, String target, double weight) {
    return addEdge(layer, source, layer, target, weight);
  }

  /** Adds a directed edge between any two vertices. */
  public NetworkBuilder addEdge(
      String sourceLayer, String source, String targetLayer, String target, double weight) {
    if (!Weighting.NORMALIZE.accepts(weight)) {
      throw new InvalidInputException(
          "the edge from "
              + Text.quote(source)
              + " to "
              + Text.quote(target)
              + " weighs "
              + weight
              + "; give a finite weight of at least 0");
    }
    edges.add(indexOf(sourceLayer), source, indexOf(targetLayer), target, weight);
    largestWeight = Math.max(largestWeight, weight);
    return this;
  }

  /** Builds with the weights as given, which must be chances. */
  public MultilayerNetwork build() {
    return build(Weighting.GIVEN);
  }

  public MultilayerNetwork build(Weighting weighting) {
    if (!weighting.accepts(largestWeight)) {
      throw new InvalidInputException(
          "an edge weighs "
              + largestWeight
              + "; give chances from 0 to 1, or build with Weighting.NORMALIZE");
    }
    List<EdgeChunk> chunks = edges.copy();
    VertexCollector collector = new VertexCollector(layers).addEnds(chunks);
    for (int layer = 0; layer < layers.size(); layer++) {
      collector.add(layer, addedVertices.get(layer).toArray(), names);
    }
    int threads = Parallel.allCores();
    return MultilayerNetwork.assemble(
        collector.collect(threads), chunks, weighting, threads, Progress.SILENT);
  }

  private int indexOf(String layer) {
    Integer index = layerIndexes.get(layer);
    if (index == null) {
      throw new InvalidInputException("unknown layer " + Text.quote(layer) + "; add it first");
    }
    return index;
  }
}
