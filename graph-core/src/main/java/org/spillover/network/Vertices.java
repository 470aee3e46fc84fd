package org.spillover.network;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.spillover.Draws;
import org.spillover.IntList;
import org.spillover.Internal;

/**
 * A network's layers and vertices under the user's names. Vertices are numbered from 0, by layer
 * and then by node name (numbers by value, then other names by length and text), so the numbering
 * does not depend on the order of the input. Costs 4 bytes a vertex, and the names that are text.
 */
public final class Vertices implements Serializable {
  private static final long serialVersionUID = 1;

  /** Keeps four ints a vertex within one array. */
  public static final int MAX_COUNT = 500_000_000;

  public static final int MAX_LAYERS = 10_000;

  private final Layer[] layers;
  private final int[] layerStarts;
  // A key below firstTextKey is a node's number; from there on keys index the texts.
  private final int[] keys;
  private final int firstTextKey;
  private final String[] texts;

  @Internal
  public Vertices(
      List<Layer> layers, int[] layerStarts, int[] keys, int firstTextKey, String[] texts) {
    this.layers = layers.toArray(new Layer[0]);
    this.layerStarts = layerStarts;
    this.keys = keys;
    this.firstTextKey = firstTextKey;
    this.texts = texts;
  }

  public int count() {
    return keys.length;
  }

  public List<Layer> layers() {
    return List.of(layers);
  }

  public int layerCount() {
    return layers.length;
  }

  /** A layer's first vertex. Its vertices end where the next layer's start. */
  public int layerStart(int layer) {
    return layerStarts[layer];
  }

  public int layerSize(int layer) {
    return layerStarts[layer + 1] - layerStarts[layer];
  }

  public int layerOf(int vertex) {
    int low = 0;
    int high = layers.length - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (layerStarts[middle] <= vertex) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  public String layerName(int vertex) {
    return layers[layerOf(vertex)].name();
  }

  public String nodeName(int vertex) {
    int key = keys[vertex];
    return key < firstTextKey ? Integer.toString(key) : texts[key - firstTextKey];
  }

  /** A vertex as {@code (layer,node)}. */
  public String label(int vertex) {
    return "(" + layerName(vertex) + "," + nodeName(vertex) + ")";
  }

  public OptionalInt findLayer(String name) {
    for (int layer = 0; layer < layers.length; layer++) {
      if (layers[layer].name().equals(name)) {
        return OptionalInt.of(layer);
      }
    }
    return OptionalInt.empty();
  }

  public OptionalInt find(String layerName, String nodeName) {
    int layer = findLayer(layerName).orElse(-1);
    int key = keyOf(nodeName);
    int vertex = layer < 0 || key < 0 ? -1 : search(layer, key);
    return vertex < 0 ? OptionalInt.empty() : OptionalInt.of(vertex);
  }

  /** A node's vertex in each layer that has it, in order. */
  public int[] findNode(String nodeName) {
    return verticesWith(keyOf(nodeName));
  }

  /** All vertices of the same node as this one, in order. */
  public int[] copiesOf(int vertex) {
    return verticesWith(keys[vertex]);
  }

  private int[] verticesWith(int key) {
    IntList found = new IntList();
    for (int layer = 0; layer < layers.length; layer++) {
      int vertex = search(layer, key);
      if (vertex >= 0) {
        found.add(vertex);
      }
    }
    return found.toArray();
  }

  /** The number of distinct nodes. Sorts a copy of the vertices. */
  public int nodeCount() {
    int[] sorted = keys.clone();
    return KeySet.sortDistinct(sorted, sorted.length);
  }

  int search(int layer, int key) {
    return Arrays.binarySearch(keys, layerStarts[layer], layerStarts[layer + 1], key);
  }

  int keyOf(String nodeName) {
    int number = NodeNames.number(nodeName);
    if (number >= 0) {
      return number < firstTextKey ? number : -1;
    }
    int index = Arrays.binarySearch(texts, nodeName, NodeNames.ORDER);
    return index < 0 ? -1 : firstTextKey + index;
  }

  @Internal
  public int[] keys() {
    return keys;
  }

  @Internal
  public int firstTextKey() {
    return firstTextKey;
  }

  @Internal
  public String[] texts() {
    return texts;
  }

  long hash() {
    long hash = Draws.at(layers.length, firstTextKey);
    for (int layer = 0; layer < layers.length; layer++) {
      hash = Draws.at(hash(hash, layers[layer].toString()), layerSize(layer));
    }
    for (String text : texts) {
      hash = hash(hash, text);
    }
    long sum = 0;
    for (int vertex = 0; vertex < keys.length; vertex++) {
      sum += Draws.at(vertex, keys[vertex]);
    }
    return Draws.at(hash, sum);
  }

  private static long hash(long start, String text) {
    long hash = Draws.at(start, text.length());
    for (byte unit : text.getBytes(StandardCharsets.UTF_8)) {
      hash = Draws.at(hash, unit);
    }
    return hash;
  }
}
