package org.spillover.ml.organisation;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.spillover.InvalidInputException;
import org.spillover.Text;

/** What values each knob may have. */
final class KnobRules {
  static final int MOST_IDEOLOGY_EDGES = 5_000_000;

  private record Range(int least, int most, boolean whole) {}

  private static final Range SHARE = new Range(0, 1, false);
  private static final Range WEIGHT = new Range(0, 100, false);
  private static final Map<String, Range> COUNTS =
      Map.of(
          "size", new Range(10, 20_000, true),
          "num_days", new Range(1, 10_000, true),
          "op_num_cells", new Range(0, 1_000, true),
          "op_cell_size", new Range(2, 50, true),
          "campaign_count", new Range(1, 1_000, true),
          "campaign_length", new Range(1, 10_000, true));
  private static final Pattern SHARES =
      Pattern.compile("(.*_)?(rate|ratio|p|randomness|threshold|burstiness|scale)(_.*)?");
  private static final List<String> ROLES =
      Arrays.stream(MemberRole.values()).map(String::valueOf).toList();

  private KnobRules() {}

  static boolean isByRole(String knob) {
    return knob.equals("role_probs")
        || knob.equals("activity_role_multiplier")
        || knob.equals("observability_role_weight");
  }

  static void check(String knob, ConfigValue value, ConfigValue standard) {
    expect(knob, value, standard.valueType());
    if (value instanceof ConfigObject weights) {
      weights.forEach(
          (key, weight) -> {
            if (isByRole(knob)) {
              oneOf("a key of " + knob, key, ROLES);
            }
            number(knob + "." + key, weight, WEIGHT);
          });
    } else if (value instanceof ConfigList items) {
      items.forEach(item -> checkItem(knob, item));
      if ((knob.equals("regions") || knob.equals("groups"))
          && (items.isEmpty() || new HashSet<>(items).size() < items.size())) {
        throw refusal(knob, value, "one name or more, each once");
      }
    } else if (value.valueType() == ConfigValueType.NUMBER) {
      number(
          knob, value, COUNTS.getOrDefault(knob, SHARES.matcher(knob).matches() ? SHARE : WEIGHT));
    }
  }

  private static void checkItem(String knob, ConfigValue item) {
    String what = "an item of " + knob;
    switch (knob) {
      case "cross_layer_copy" -> CopyRule.of(item);
      case "op_role_template" -> oneOf(what, String.valueOf(item.unwrapped()), ROLES);
      case "regions", "groups" -> expect(what, item, ConfigValueType.STRING);
      default -> number(what, item, WEIGHT);
    }
  }

  static void expect(String what, ConfigValue value, ConfigValueType type) {
    if (value.valueType() != type) {
      throw refusal(
          what,
          value,
          switch (type) {
            case OBJECT -> "{ key = value, ... }";
            case LIST -> "a list in [ ]";
            case BOOLEAN -> "true or false";
            case NUMBER -> "a number";
            default -> "a name";
          });
    }
  }

  static double share(String what, ConfigValue value) {
    return number(what, value, SHARE);
  }

  private static double number(String what, ConfigValue value, Range range) {
    double number = value.unwrapped() instanceof Number given ? given.doubleValue() : Double.NaN;
    if (!(number >= range.least() && number <= range.most())
        || (range.whole() && number != Math.rint(number))) {
      throw refusal(
          what,
          value,
          (range.whole() ? "a whole number" : "a number")
              + " from "
              + range.least()
              + " to "
              + Text.count(range.most()));
    }
    return number;
  }

  static String oneOf(String what, String name, List<String> known) {
    if (!known.contains(name)) {
      throw new InvalidInputException(
          what + " is " + Text.quote(name) + "; use " + String.join(", ", known));
    }
    return name;
  }

  private static InvalidInputException refusal(String what, ConfigValue value, String wanted) {
    return new InvalidInputException(
        what + " is " + Text.quote(String.valueOf(value.unwrapped())) + "; give " + wanted);
  }
}
