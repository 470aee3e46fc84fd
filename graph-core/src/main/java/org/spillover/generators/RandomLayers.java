package org.spillover.generators;

import java.util.ArrayList;
import java.util.List;
import org.spillover.IntList;
import org.spillover.InvalidInputException;
import org.spillover.Text;
import org.spillover.network.DiffusionRule;
import org.spillover.network.Layer;
import org.spillover.network.Vertices;

/** Vertices for a generator to join: directed IC layers named from 1, and nodes named from 0. */
public final class RandomLayers {
  private RandomLayers() {}

  /** Every node in every layer. */
  public static Vertices full(int nodes, int layers) {
    return draw(nodes, layers, 1, 0);
  }

  /** Each layer draws this share of the nodes on its own. A node that none draws is left out. */
  public static Vertices draw(int nodes, int layers, double share, long randomSeed) {
    if (nodes < 1 || nodes > Limits.MAX_VERTICES) {
      throw new InvalidInputException(
          "nodes is " + nodes + "; give from 1 to " + Text.count(Limits.MAX_VERTICES));
    }
    Limits.checkLayers(layers);
    int size = (int) Math.round(nodes * Limits.checkShare("share", share));
    if (size == 0) {
      throw new InvalidInputException("a share of " + share + " leaves no node; give a larger one");
    }
    Limits.checkSize((long) size * layers, 0);
    DrawStream draws = new DrawStream(randomSeed, DrawStream.Use.MEMBERS);
    List<Layer> named = new ArrayList<>();
    int[] starts = new int[layers + 1];
    IntList members = new IntList();
    for (int layer = 1; layer <= layers; layer++) {
      named.add(new Layer(Integer.toString(layer), DiffusionRule.IC));
      Subsets.byCount(nodes, size, draws, node -> members.add((int) node));
      starts[layer] = members.size();
    }
    return new Vertices(named, starts, members.toArray(), nodes, new String[0]);
  }
}
