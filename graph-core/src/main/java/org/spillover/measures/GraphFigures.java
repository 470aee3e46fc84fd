package org.spillover.measures;

/** Counts, degrees and weak components of a whole network, or of one layer and its own edges. */
public final class GraphFigures {
  private final int vertices;
  private long edges;
  private int maxInDegree;
  private int maxOutDegree;
  private int components;
  private int largestComponent;

  /** The figures of a range of vertices that no edge of the structure leaves. */
  GraphFigures(Structure structure, int from, int to) {
    vertices = to - from;
    int[] sizes = new int[vertices];
    for (int vertex = from; vertex < to; vertex++) {
      edges += structure.inDegrees[vertex];
      maxInDegree = Math.max(maxInDegree, structure.inDegrees[vertex]);
      maxOutDegree = Math.max(maxOutDegree, structure.outDegrees[vertex]);
      int size = ++sizes[structure.components[vertex] - from];
      components += size == 1 ? 1 : 0;
      largestComponent = Math.max(largestComponent, size);
    }
  }

  public int vertices() {
    return vertices;
  }

  /** Directed edges. */
  public long edges() {
    return edges;
  }

  public int maxInDegree() {
    return maxInDegree;
  }

  public int maxOutDegree() {
    return maxOutDegree;
  }

  public int components() {
    return components;
  }

  /** The vertices in the largest component. */
  public int largestComponent() {
    return largestComponent;
  }
}
