package org.spillover.measures;

import java.util.ArrayList;
import java.util.List;
import org.spillover.Internal;
import org.spillover.network.Layer;
import org.spillover.network.MultilayerNetwork;
import org.spillover.network.Vertices;

/** A network's counts, degrees and components, overall and by layer. */
public final class NetworkStats {
  private final List<Layer> layers;
  private final int nodes;
  private final String fingerprint;
  private final GraphFigures overall;
  private final List<GraphFigures> byLayer = new ArrayList<>();

  @Internal
  public NetworkStats(
      Vertices vertices, String fingerprint, Structure all, Structure withinLayers) {
    layers = vertices.layers();
    nodes = vertices.nodeCount();
    this.fingerprint = fingerprint;
    overall = new GraphFigures(all, 0, vertices.count());
    for (int layer = 0; layer < layers.size(); layer++) {
      byLayer.add(
          new GraphFigures(
              withinLayers, vertices.layerStart(layer), vertices.layerStart(layer + 1)));
    }
  }

  public static NetworkStats of(MultilayerNetwork network) {
    int count = network.vertices().count();
    return new NetworkStats(
        network.vertices(),
        network.fingerprint(),
        Structure.of(count, network.inEdges(), false),
        Structure.of(count, network.inEdges(), true));
  }

  public List<Layer> layers() {
    return layers;
  }

  public int nodes() {
    return nodes;
  }

  public String fingerprint() {
    return fingerprint;
  }

  /** Over all edges, those between layers included. */
  public GraphFigures overall() {
    return overall;
  }

  public GraphFigures layer(int layer) {
    return byLayer.get(layer);
  }

  public long interlayerEdges() {
    return overall.edges() - byLayer.stream().mapToLong(GraphFigures::edges).sum();
  }
}
