package org.spillover.ml.dissemination;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.spillover.Internal;
import org.spillover.InvalidInputException;
import org.spillover.Text;
import org.spillover.ml.nn.ModelFile;

/** A kind of network, a preset, its hyper-parameters and a random seed. Immutable. */
@Internal
public final class RelaySettings implements Serializable {
  private static final long serialVersionUID = 1;

  private final LearnedKind kind;
  private final boolean upstream;
  private final double[] values;
  private final long randomSeed;

  private RelaySettings(LearnedKind kind, boolean upstream, double[] values, long randomSeed) {
    this.kind = kind;
    this.upstream = upstream;
    this.values = values;
    this.randomSeed = randomSeed;
  }

  /**
   * The preset is {@code default}, or {@code upstream} for Melissa's sizes, features and reward.
   */
  public static RelaySettings of(LearnedKind kind, String preset, long randomSeed) {
    boolean upstream = preset.equals("upstream");
    if (!upstream && !preset.equals("default")) {
      throw new InvalidInputException(
          "unknown preset " + Text.quote(preset) + "; use default or upstream");
    }
    double[] values =
        Arrays.stream(RelayParameter.values())
            .mapToDouble(parameter -> parameter.inPreset(upstream))
            .toArray();
    return new RelaySettings(kind, upstream, values, randomSeed);
  }

  public LearnedKind kind() {
    return kind;
  }

  public boolean isUpstream() {
    return upstream;
  }

  long randomSeed() {
    return randomSeed;
  }

  @SuppressWarnings("EnumOrdinal")
  public double get(RelayParameter parameter) {
    return values[parameter.ordinal()];
  }

  int count(RelayParameter parameter) {
    return (int) get(parameter);
  }

  @SuppressWarnings("EnumOrdinal")
  public RelaySettings with(RelayParameter parameter, double value) {
    if (upstream && parameter.isOfReward() && value != 0) {
      throw new InvalidInputException(
          "the upstream preset has a reward of its own; leave out " + parameter.key());
    }
    double[] changed = values.clone();
    changed[parameter.ordinal()] = parameter.range.check(parameter.key(), value);
    return new RelaySettings(kind, upstream, changed, randomSeed);
  }

  /** Every setting under its flag's name. */
  public Map<String, String> facts() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("policy", kind.key());
    facts.put("preset", upstream ? "upstream" : "default");
    facts.put("random-seed", Long.toString(randomSeed));
    for (RelayParameter parameter : RelayParameter.values()) {
      facts.put(
          parameter.key(), BigDecimal.valueOf(get(parameter)).stripTrailingZeros().toPlainString());
    }
    return facts;
  }

  static RelaySettings from(ModelFile file) {
    try {
      RelaySettings settings =
          of(
              LearnedKind.of(file.fact("policy")),
              file.fact("preset"),
              Long.parseLong(file.fact("random-seed")));
      for (RelayParameter parameter : RelayParameter.values()) {
        settings = settings.with(parameter, Double.parseDouble(file.fact(parameter.key())));
      }
      return settings;
    } catch (NumberFormatException e) {
      throw file.mismatch("has a setting that is not a number");
    }
  }
}
