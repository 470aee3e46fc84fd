package org.spillover.network;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.spillover.Internal;

/** Sorts edges that arrive in any order of layers into a chunk for each pair of layers. */
@Internal
public final class EdgeChunks {
  private final NodeNames names;
  private final Map<Integer, EdgeChunk> byLayers = new LinkedHashMap<>();

  public EdgeChunks(NodeNames names) {
    this.names = names;
  }

  public void add(int sourceLayer, String source, int targetLayer, String target, double weight) {
    byLayers
        .computeIfAbsent(
            sourceLayer * Vertices.MAX_LAYERS + targetLayer,
            pair -> new EdgeChunk(names, sourceLayer, targetLayer, 0))
        .add(names.code(source), names.code(target), (float) weight);
  }

  /** Copies, since numbering uses a chunk up. */
  public List<EdgeChunk> copy() {
    List<EdgeChunk> copies = new ArrayList<>();
    byLayers.values().forEach(chunk -> copies.add(chunk.copy()));
    return copies;
  }
}
