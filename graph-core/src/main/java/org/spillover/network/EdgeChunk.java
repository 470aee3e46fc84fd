package org.spillover.network;

import java.io.Serializable;
import java.util.Arrays;
import org.spillover.Internal;

/** Edges as they were read, all from one layer to one layer, their ends still node codes. */
@Internal
public final class EdgeChunk implements Serializable {
  private static final long serialVersionUID = 1;

  final NodeNames names;
  final int sourceLayer;
  final int targetLayer;
  int[] sources;
  int[] targets;
  float[] weights;
  int size;
  int largestCode = -1;

  public EdgeChunk(NodeNames names, int sourceLayer, int targetLayer, int capacity) {
    this.names = names;
    this.sourceLayer = sourceLayer;
    this.targetLayer = targetLayer;
    sources = new int[capacity];
    targets = new int[capacity];
    weights = new float[capacity];
  }

  public void add(int source, int target, float weight) {
    if (size == sources.length) {
      resize(Math.max(16, 2 * size));
    }
    sources[size] = source;
    targets[size] = target;
    weights[size++] = weight;
    largestCode = Math.max(largestCode, Math.max(source, target));
  }

  public int size() {
    return size;
  }

  public int targetLayer() {
    return targetLayer;
  }

  public String targetName(int edge) {
    return names.name(targets[edge]);
  }

  /** Gives back spare room, if there is much. */
  public EdgeChunk trim() {
    if (sources.length - size > size / 4) {
      resize(size);
    }
    return this;
  }

  EdgeChunk copy() {
    EdgeChunk copy = new EdgeChunk(names, sourceLayer, targetLayer, 0);
    copy.sources = sources;
    copy.targets = targets;
    copy.weights = weights;
    copy.size = size;
    copy.largestCode = largestCode;
    copy.resize(size);
    return copy;
  }

  private void resize(int capacity) {
    sources = Arrays.copyOf(sources, capacity);
    targets = Arrays.copyOf(targets, capacity);
    weights = Arrays.copyOf(weights, capacity);
  }
}
