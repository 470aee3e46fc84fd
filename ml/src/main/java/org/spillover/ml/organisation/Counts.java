package org.spillover.ml.organisation;

import com.google.gson.JsonObject;
import java.math.BigDecimal;
import java.util.Map;
import java.util.TreeMap;
import org.spillover.Text;

/** Sums over what the generator saw and the observed data hides, kept for {@code diagnose}. */
final class Counts {
  private final Map<String, Double> sums = new TreeMap<>();

  void add(String key, double value) {
    sums.merge(key, value, Double::sum);
  }

  JsonObject toJson() {
    JsonObject json = new JsonObject();
    sums.forEach(
        (key, sum) ->
            json.addProperty(
                key, new BigDecimal(Text.round(sum, 6).stripTrailingZeros().toPlainString())));
    return json;
  }
}
