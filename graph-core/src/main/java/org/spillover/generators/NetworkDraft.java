package org.spillover.generators;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.spillover.Parallel;
import org.spillover.Progress;
import org.spillover.network.Assembly;
import org.spillover.network.EdgeRows;
import org.spillover.network.Layer;
import org.spillover.network.MultilayerNetwork;
import org.spillover.network.NetworkOptions;
import org.spillover.network.NodeNames;
import org.spillover.network.Vertices;

/** Takes drawn edges by their vertex numbers, weighs them, and makes the network. */
final class NetworkDraft {
  private final Vertices vertices;
  private final GeneratorSettings settings;
  private final Map<String, Layer> layers = new LinkedHashMap<>();
  private final EdgeRows rows = new EdgeRows(new NodeNames());
  private final int[] codes;
  private final DrawStream weights;

  NetworkDraft(Vertices vertices, boolean directed, GeneratorSettings settings) {
    this.vertices = vertices;
    this.settings = settings;
    weights = new DrawStream(settings.randomSeed, DrawStream.Use.WEIGHTS);
    for (Layer layer : vertices.layers()) {
      layers.put(layer.name(), layer.withDirected(directed));
      rows.layer(layer.name());
    }
    codes = new int[vertices.count()];
    for (int vertex = 0; vertex < codes.length; vertex++) {
      codes[vertex] = rows.node(vertices.nodeName(vertex));
      rows.addVertex(vertices.layerOf(vertex), codes[vertex]);
    }
  }

  /** Whether any layer is directed under these settings, which makes all of them so. */
  static boolean isDirected(Vertices vertices, GeneratorSettings settings) {
    return settings.options.apply(vertices.layers()).stream().anyMatch(Layer::isDirected);
  }

  void add(int source, int target) {
    double weight =
        settings.lowestWeight + weights.unit() * (settings.highestWeight - settings.lowestWeight);
    rows.add(
        vertices.layerOf(source),
        codes[source],
        vertices.layerOf(target),
        codes[target],
        (float) weight);
  }

  MultilayerNetwork build(NetworkOptions options) {
    return new Assembly(layers, rows.facts(options), options)
        .build(List.of(rows), Parallel.allCores(), Progress.SILENT);
  }
}
