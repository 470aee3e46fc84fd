package org.spillover.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.spillover.network.EdgeChunk;
import org.spillover.network.Layer;
import org.spillover.network.VertexCollector;
import org.spillover.network.Vertices;

/** What a pass over the edges tells the driver: vertices, and where edges go. */
final class EdgeSurvey implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int TARGETS_SAMPLED = 64;

  /** A target that stands for some edges. */
  private static final class Target implements Serializable {
    private static final long serialVersionUID = 1;

    final int layer;
    final String node;
    final int edges;

    Target(int layer, String node, int edges) {
      this.layer = layer;
      this.node = node;
      this.edges = edges;
    }
  }

  private Vertices vertices;
  private final ArrayList<Target> targets = new ArrayList<>();

  EdgeSurvey(List<Layer> layers, EdgeChunk[] chunks) {
    vertices = new VertexCollector(layers).addEnds(Arrays.asList(chunks)).collect(1);
    long rows = Arrays.stream(chunks).mapToLong(EdgeChunk::size).sum();
    int stride = (int) (rows / TARGETS_SAMPLED + 1);
    for (EdgeChunk chunk : chunks) {
      for (int edge = 0; edge < chunk.size(); edge += stride) {
        targets.add(
            new Target(
                chunk.targetLayer(),
                chunk.targetName(edge),
                Math.min(stride, chunk.size() - edge)));
      }
    }
  }

  EdgeSurvey merge(EdgeSurvey other) {
    vertices = new VertexCollector(vertices.layers()).add(vertices).add(other.vertices).collect(1);
    targets.addAll(other.targets);
    return this;
  }

  Vertices vertices() {
    return vertices;
  }

  /** About how many edges enter each vertex; right only in sums over many. */
  int[] roughInDegrees() {
    int[] degrees = new int[vertices.count()];
    List<Layer> layers = vertices.layers();
    for (Target target : targets) {
      degrees[vertices.find(layers.get(target.layer).name(), target.node).orElseThrow()] +=
          target.edges;
    }
    return degrees;
  }
}
