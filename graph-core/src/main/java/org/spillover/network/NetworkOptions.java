package org.spillover.network;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spillover.Internal;
import org.spillover.InvalidInputException;
import org.spillover.Text;

/** How edges, as a file or a builder has them, become a network. Immutable. */
public final class NetworkOptions implements Serializable {
  private static final long serialVersionUID = 1;

  /** Direction and rules as the input says, loops kept, and weights and coupling worked out. */
  public static final NetworkOptions DEFAULT = new NetworkOptions();

  private boolean undirected;
  private boolean dropLoops;
  private Weighting weighting = Weighting.AUTO;
  private Coupling coupling = Coupling.AUTO;
  private @Nullable DiffusionRule rule;
  private LinkedHashMap<String, DiffusionRule> layerRules = new LinkedHashMap<>();

  private NetworkOptions() {}

  private NetworkOptions copy() {
    NetworkOptions copy = new NetworkOptions();
    copy.undirected = undirected;
    copy.dropLoops = dropLoops;
    copy.weighting = weighting;
    copy.coupling = coupling;
    copy.rule = rule;
    copy.layerRules = new LinkedHashMap<>(layerRules);
    return copy;
  }

  /** Makes every layer undirected, whatever the input says. */
  public NetworkOptions withUndirected(boolean value) {
    NetworkOptions copy = copy();
    copy.undirected = value;
    return copy;
  }

  /** Drops loops, and the vertices that had no other edge. */
  public NetworkOptions withLoopsDropped(boolean value) {
    NetworkOptions copy = copy();
    copy.dropLoops = value;
    return copy;
  }

  public NetworkOptions withWeighting(Weighting value) {
    NetworkOptions copy = copy();
    copy.weighting = value;
    return copy;
  }

  public NetworkOptions withCoupling(Coupling value) {
    NetworkOptions copy = copy();
    copy.coupling = value;
    return copy;
  }

  /** The rule of every layer that is not given its own here. */
  public NetworkOptions withDiffusion(DiffusionRule value) {
    NetworkOptions copy = copy();
    copy.rule = value;
    return copy;
  }

  public NetworkOptions withDiffusion(String layer, DiffusionRule value) {
    NetworkOptions copy = copy();
    copy.layerRules.put(layer, value);
    return copy;
  }

  public Weighting weighting() {
    return weighting;
  }

  public Coupling coupling() {
    return coupling;
  }

  public boolean dropsLoops() {
    return dropLoops;
  }

  /** Whether these options change nothing but, perhaps, the weighting. */
  @Internal
  public boolean keepsShape() {
    return !undirected && !dropLoops && coupling.isAuto() && rule == null && layerRules.isEmpty();
  }

  /** These options, with the recipe's choices in place of those left to be worked out. */
  @Internal
  public NetworkOptions orElse(Recipe recipe) {
    return withWeighting(weighting.isAuto() ? recipe.weighting() : weighting)
        .withCoupling(coupling.isAuto() ? recipe.coupling() : coupling);
  }

  /** The input's layers, with direction and rules as these options have them. */
  @Internal
  public List<Layer> apply(List<Layer> layers) {
    List<Layer> result = new ArrayList<>();
    for (Layer layer : layers) {
      result.add(
          layer
              .withRule(rule == null ? layer.rule() : rule)
              .withDirected(layer.isDirected() && !undirected));
    }
    for (Map.Entry<String, DiffusionRule> entry : layerRules.entrySet()) {
      int index = Vertices.findLayer(layers, entry.getKey());
      if (index < 0) {
        throw new InvalidInputException(
            "a diffusion rule names the unknown layer "
                + Text.quote(entry.getKey())
                + "; "
                + Vertices.listLayers(layers));
      }
      result.set(index, result.get(index).withRule(entry.getValue()));
    }
    return result;
  }
}
