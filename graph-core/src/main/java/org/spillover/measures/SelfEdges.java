package org.spillover.measures;

import java.io.Serializable;
import java.util.Arrays;
import org.spillover.Internal;
import org.spillover.network.InEdges;
import org.spillover.network.Vertices;

/**
 * Counts the edges from a node to itself: loops by layer, and couplings. Those of shards add up.
 */
@Internal
public final class SelfEdges implements Serializable {
  private static final long serialVersionUID = 1;

  final long[] loops;
  long couplings;

  public SelfEdges(Vertices vertices, InEdges edges) {
    loops = new long[vertices.layerCount()];
    int[] keys = vertices.keys();
    int[] starts = edges.groupStarts();
    int[] sources = edges.sources();
    for (int target = edges.firstVertex(); target < edges.endVertex(); target++) {
      int group = edges.groupOf(target);
      if (Arrays.binarySearch(sources, starts[group], starts[group + 1], target) >= 0) {
        loops[vertices.layerOf(target)]++;
      }
      for (int edge = starts[group + 1]; edge < starts[group + 2]; edge++) {
        couplings += keys[sources[edge]] == keys[target] ? 1 : 0;
      }
    }
  }

  public SelfEdges merge(SelfEdges other) {
    Arrays.setAll(loops, layer -> loops[layer] + other.loops[layer]);
    couplings += other.couplings;
    return this;
  }
}
