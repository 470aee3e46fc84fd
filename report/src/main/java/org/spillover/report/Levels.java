package org.spillover.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.spillover.InvalidInputException;
import org.spillover.Text;
import org.spillover.network.Vertices;

/** The kinds of node in a picture, such as teams and projects. */
final class Levels {
  private static final int MOST = 7;

  final int[] ofNode;
  final List<String> names;

  private Levels(int[] ofNode, List<String> names) {
    this.ofNode = ofNode;
    this.names = names;
  }

  static Levels of(Diagram diagram, DrawingSettings settings) {
    if (settings.levelBy != null) {
      return byAttribute(diagram, settings.levelBy);
    }
    Levels levels = new Levels(new int[diagram.nodes.size()], List.of("node"));
    if (diagram.whole) {
      Levels apart = byLayers(diagram);
      levels = apart.names.size() > 1 && apart.names.size() <= MOST ? apart : levels;
    }
    boolean columns = settings.layout == DrawingSettings.Layout.BIP && settings.coordinates == null;
    return columns && levels.names.size() == 1 ? twoColouring(diagram.neighbours) : levels;
  }

  private static Levels byAttribute(Diagram diagram, String key) {
    Values values = Values.of(diagram, key, true, "--level-by");
    List<String> names = values.classes();
    if (names.size() > MOST) {
      throw new InvalidInputException(
          Text.quote(key)
              + " has "
              + names.size()
              + " values, but there are shapes for "
              + MOST
              + " levels; use --colour-by for it");
    }
    int[] ofNode = new int[diagram.nodes.size()];
    Arrays.setAll(ofNode, node -> names.indexOf(values.text(node)));
    return new Levels(ofNode, names);
  }

  /** Layers that share a node are of one level. */
  private static Levels byLayers(Diagram diagram) {
    Vertices vertices = diagram.network.vertices();
    int[] groups = Diagram.upTo(vertices.layerCount());
    for (int first : diagram.nodeVertices) {
      for (int copy : vertices.copiesOf(first)) {
        int one = groups[vertices.layerOf(first)];
        int other = groups[vertices.layerOf(copy)];
        for (int layer = 0; one != other && layer < groups.length; layer++) {
          groups[layer] = groups[layer] == other ? one : groups[layer];
        }
      }
    }
    List<Integer> seen = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (int layer = 0; layer < groups.length; layer++) {
      int level = seen.indexOf(groups[layer]);
      String name = vertices.layers().get(layer).name();
      if (level >= 0) {
        names.set(level, names.get(level) + ", " + name);
      } else if (vertices.layerSize(layer) > 0) {
        seen.add(groups[layer]);
        names.add("in " + name);
      }
    }
    int[] ofNode = new int[diagram.nodes.size()];
    Arrays.setAll(
        ofNode, node -> seen.indexOf(groups[vertices.layerOf(diagram.nodeVertices[node])]));
    return new Levels(ofNode, names);
  }

  /**
   * Exact for a bipartite network; otherwise no node has most of its neighbours on its own side.
   */
  private static Levels twoColouring(int[][] neighbours) {
    int[] sides = new int[neighbours.length];
    Arrays.fill(sides, -1);
    for (int start = 0; start < sides.length; start++) {
      int[] steps = sides[start] < 0 ? Diagram.distances(neighbours, start) : new int[0];
      for (int node = 0; node < steps.length; node++) {
        sides[node] = steps[node] < 0 ? sides[node] : (steps[node] + start) % 2;
      }
    }
    for (boolean moved = true; moved; ) {
      moved = false;
      for (int node = 0; node < sides.length; node++) {
        int alike = 0;
        for (int other : neighbours[node]) {
          alike += sides[other] == sides[node] ? 1 : 0;
        }
        if (2 * alike > neighbours[node].length) {
          sides[node] = 1 - sides[node];
          moved = true;
        }
      }
    }
    return new Levels(sides, List.of("one side of a two-colouring", "the other side"));
  }
}
