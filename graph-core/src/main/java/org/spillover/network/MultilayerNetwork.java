package org.spillover.network;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillover.Internal;
import org.spillover.Parallel;
import org.spillover.Progress;
import org.spillover.Text;

/**
 * An immutable directed multilayer network whose weights are chances, held to float precision.
 * Costs 20 bytes a vertex and 4 an edge, or 8 an edge where a vertex's in-weights differ.
 */
public final class MultilayerNetwork implements Serializable {
  private static final long serialVersionUID = 1;

  /** Receives edges by their vertex numbers. */
  public interface EdgeVisitor {
    void visit(int source, int target, double weight);
  }

  private final Vertices vertices;
  private final InEdges inEdges;
  private volatile @Nullable String fingerprint;

  @Internal
  public MultilayerNetwork(Vertices vertices, InEdges inEdges, @Nullable String fingerprint) {
    this.vertices = vertices;
    this.inEdges = inEdges;
    this.fingerprint = fingerprint;
  }

  public static NetworkBuilder builder() {
    return new NetworkBuilder();
  }

  /** Builds a network from chunks, which it uses up. */
  @Internal
  public static MultilayerNetwork assemble(
      Vertices vertices,
      List<EdgeChunk> chunks,
      Weighting weighting,
      int threads,
      Progress progress) {
    VertexIndex index = new VertexIndex(vertices);
    EdgeBlock[] blocks = new EdgeBlock[chunks.size()];
    Parallel.run(threads, blocks.length, (worker, i) -> blocks[i] = index.number(chunks.get(i)));
    InEdges edges =
        InEdgeSorter.sort(Arrays.asList(blocks), 0, vertices.count(), weighting, threads);
    edges.checkThresholds(vertices);
    long rows = 0;
    for (EdgeBlock block : blocks) {
      rows += block.size();
    }
    noteRepeats(rows - edges.count(), progress);
    return new MultilayerNetwork(vertices, edges, null);
  }

  @Internal
  public static void noteRepeats(long repeats, Progress progress) {
    if (repeats > 0) {
      progress.note(
          "repeated edges count once, at their largest weight: "
              + Text.count(repeats)
              + " left out");
    }
  }

  public Vertices vertices() {
    return vertices;
  }

  /** Directed edges, within and between layers. */
  public long edgeCount() {
    return inEdges.count();
  }

  /** Visits every edge, by target. */
  public void forEachEdge(EdgeVisitor visitor) {
    int[] starts = inEdges.groupStarts();
    for (int group = 0; group + 1 < starts.length; group++) {
      for (int edge = starts[group]; edge < starts[group + 1]; edge++) {
        visitor.visit(inEdges.sources()[edge], group / 2, inEdges.weight(group, edge));
      }
    }
  }

  /** Sixteen hex digits that depend on names, rules, edges and weights, not on the file format. */
  public String fingerprint() {
    String known = fingerprint;
    if (known == null) {
      known = Fingerprint.of(vertices, Fingerprint.hash(inEdges, Parallel.allCores()));
      fingerprint = known;
    }
    return known;
  }

  @Internal
  public InEdges inEdges() {
    return inEdges;
  }
}
