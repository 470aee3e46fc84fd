package org.spillover.measures;

import java.util.Arrays;
import org.spillover.Internal;
import org.spillover.network.InEdges;

/** Each vertex's degrees and weak component, over all edges or over those within layers. */
@Internal
public final class Structure {
  final int[] inDegrees;
  final int[] outDegrees;
  final int[] components;

  /** A component is known by any one of its vertices. */
  public Structure(int[] inDegrees, int[] outDegrees, int[] components) {
    this.inDegrees = inDegrees;
    this.outDegrees = outDegrees;
    this.components = components;
  }

  /** The structure that these edges alone give to a network's vertices. */
  public static Structure of(int vertexCount, InEdges edges, boolean withinLayers) {
    int[] in = new int[vertexCount];
    int[] out = new int[vertexCount];
    int[] parents = new int[vertexCount];
    Arrays.setAll(parents, vertex -> vertex);
    int[] starts = edges.groupStarts();
    for (int target = edges.firstVertex(); target < edges.endVertex(); target++) {
      int start = starts[edges.groupOf(target)];
      int end = starts[edges.groupOf(target) + (withinLayers ? 1 : 2)];
      in[target] = end - start;
      for (int edge = start; edge < end; edge++) {
        int source = edges.sources()[edge];
        out[source]++;
        int one = root(parents, source);
        int other = root(parents, target);
        parents[Math.max(one, other)] = Math.min(one, other);
      }
    }
    for (int vertex = 0; vertex < vertexCount; vertex++) {
      parents[vertex] = parents[parents[vertex]];
    }
    return new Structure(in, out, parents);
  }

  private static int root(int[] parents, int vertex) {
    int at = vertex;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  public int inDegree(int vertex) {
    return inDegrees[vertex];
  }

  public int outDegree(int vertex) {
    return outDegrees[vertex];
  }

  /** For a structure made by {@link #of}, the lowest vertex of the component. */
  public int component(int vertex) {
    return components[vertex];
  }
}
