package org.spillover.network;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A layer's name and rule. */
public final class Layer implements Serializable {
  private static final long serialVersionUID = 1;

  private final String name;
  private final DiffusionRule rule;

  public Layer(String name, DiffusionRule rule) {
    this.name = name;
    this.rule = rule;
  }

  public String name() {
    return name;
  }

  public DiffusionRule rule() {
    return rule;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Layer layer && name.equals(layer.name) && rule == layer.rule;
  }

  @Override
  public int hashCode() {
    return 31 * name.hashCode() + rule.name().hashCode();
  }

  @Override
  public String toString() {
    return name + " (" + rule + ")";
  }
}
