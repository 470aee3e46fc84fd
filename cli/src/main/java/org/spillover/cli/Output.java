package org.spillover.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.spillover.Text;
import org.spillover.diffusion.CampaignPlan;
import org.spillover.diffusion.SpreadEstimate;
import org.spillover.io.Location;
import org.spillover.io.WholeOutput;
import org.spillover.network.Layer;
import org.spillover.network.Vertices;

/** The pieces of tables and JSON that commands share. */
final class Output {
  private Output() {}

  // Without a Gson instance, whose adapters take long to load.
  static String json(JsonElement value) throws IOException {
    StringWriter text = new StringWriter();
    JsonWriter writer = new JsonWriter(text);
    writer.setIndent("  ");
    write(value, writer);
    return text + "\n";
  }

  private static void write(JsonElement value, JsonWriter writer) throws IOException {
    if (value instanceof JsonObject object) {
      writer.beginObject();
      for (Map.Entry<String, JsonElement> member : object.entrySet()) {
        write(member.getValue(), writer.name(member.getKey()));
      }
      writer.endObject();
    } else if (value instanceof JsonArray array) {
      writer.beginArray();
      for (JsonElement element : array) {
        write(element, writer);
      }
      writer.endArray();
    } else if (!(value instanceof JsonPrimitive primitive)) {
      writer.nullValue();
    } else if (primitive.isString()) {
      writer.value(primitive.getAsString());
    } else {
      writer.jsonValue(primitive.getAsString());
    }
  }

  static void addSpread(
      JsonObject target, SpreadEstimate spread, Vertices vertices, CampaignPlan plan) {
    int decimals = Text.decimals(4, spread.spread());
    target.addProperty("spread", Text.round(spread.spread(), decimals));
    target.addProperty("spreadLow", Text.round(spread.low(), decimals));
    target.addProperty("spreadHigh", Text.round(spread.high(), decimals));
    JsonObject byLayer = new JsonObject();
    List<Layer> layers = vertices.layers();
    for (int layer = 0; layer < layers.size(); layer++) {
      byLayer.addProperty(layers.get(layer).name(), Text.round(spread.spread(layer), decimals));
    }
    // A node that is reached belongs to no one layer.
    if (!plan.countsNodes()) {
      target.add("spreadByLayer", byLayer);
    }
  }

  static String describe(SpreadEstimate spread, double confidence, CampaignPlan plan) {
    int decimals = Text.decimals(spread.spread() < 100 ? 2 : 1, spread.spread());
    return "spread "
        + Text.fixed(spread.spread(), decimals)
        + " of "
        + Text.round(plan.total(), Text.decimals(2, plan.total()))
            .stripTrailingZeros()
            .toPlainString()
        + (plan.hasValues() ? " in value (" : plan.countsNodes() ? " nodes (" : " vertices (")
        + Text.round(100 * confidence, 6).stripTrailingZeros().toPlainString()
        + "% interval "
        + Text.fixed(spread.low(), decimals)
        + " to "
        + Text.fixed(spread.high(), decimals)
        + ")";
  }

  /** Prints rows in columns aligned to the right. */
  static void table(PrintWriter out, List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int column = 0; column < widths.length; column++) {
        widths[column] = Math.max(widths[column], row.get(column).length());
      }
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        String cell = Text.printable(row.get(column));
        line.append(" ".repeat(widths[column] - cell.length() + (column == 0 ? 0 : 2)))
            .append(cell);
      }
      out.println(line);
    }
  }

  static void writeText(Location file, String text) throws IOException {
    WholeOutput.file(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }
}
