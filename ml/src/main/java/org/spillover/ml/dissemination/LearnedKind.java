package org.spillover.ml.dissemination;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.spillover.Internal;
import org.spillover.InvalidInputException;
import org.spillover.Text;

/** The networks that a policy can learn with. */
@Internal
public enum LearnedKind {
  /** Two layers of dot-product attention. */
  DGN_R(2),
  /** Two GATv2 layers, and a dueling head. */
  L_DGN(2),
  /** One GATv2 layer over the agent's star, max pooling, and a dueling head. */
  HL_DGN(1);

  /** How far an agent sees. */
  final int hops;

  LearnedKind(int hops) {
    this.hops = hops;
  }

  /** The name in flags and files. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static List<String> keys() {
    return Arrays.stream(values()).map(LearnedKind::key).toList();
  }

  public static LearnedKind of(String name) {
    if (!keys().contains(name)) {
      throw new InvalidInputException(
          Text.quote(name) + " is not a learned policy; use " + String.join(", ", keys()));
    }
    return values()[keys().indexOf(name)];
  }
}
