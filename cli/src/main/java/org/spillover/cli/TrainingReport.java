package org.spillover.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.math.BigDecimal;
import org.spillover.Text;
import org.spillover.io.Location;
import org.spillover.ml.lgqim.LgqimSettings;
import org.spillover.ml.lgqim.Parameter;
import org.spillover.ml.lgqim.TrainingResult;
import org.spillover.ml.nn.Curve;

/** The files beside a model that say how its training went: figures as JSON, and a curve as CSV. */
final class TrainingReport {
  private static final int FORMAT_VERSION = 1;

  private TrainingReport() {}

  static JsonObject write(
      Location folder,
      String part,
      TrainingResult result,
      LgqimSettings settings,
      String backend,
      double seconds)
      throws IOException {
    JsonObject report = new JsonObject();
    report.addProperty("formatVersion", FORMAT_VERSION);
    report.addProperty("version", Resources.version());
    result.figures().forEach((name, value) -> addFigure(report, name, value));
    report.addProperty("seconds", Text.round(seconds, 1));
    report.addProperty("backend", backend);
    JsonObject used = new JsonObject();
    used.addProperty("preset", settings.preset());
    used.addProperty("random-seed", settings.randomSeed());
    for (Parameter parameter : Parameter.values()) {
      if (parameter.isOfQnet() == part.equals("qnet")) {
        used.addProperty(parameter.key(), settings.get(parameter));
      }
    }
    report.add("settings", used);
    Output.writeText(
        folder.child(part + "-curve.csv"),
        csv(part.equals("qnet") ? "episode" : "epoch", result.curve()));
    Output.writeText(folder.child(part + ".json"), Output.json(report));
    return report;
  }

  /** To four decimals, or null. */
  static void addFigure(JsonObject report, String name, double value) {
    report.addProperty(
        name,
        Double.isFinite(value)
            ? Text.round(value, 4).stripTrailingZeros().add(BigDecimal.ZERO)
            : null);
  }

  static String cell(Curve curve, int row, int figure) {
    float value = (float) curve.value(row, figure);
    return Float.isFinite(value) ? Text.shortest(value) : "";
  }

  static String csv(String unit, Curve curve) {
    StringBuilder csv = new StringBuilder(unit + "," + String.join(",", curve.names()) + "\n");
    for (int row = 0; row < curve.length(); row++) {
      csv.append(row + 1);
      for (int figure = 0; figure < curve.names().size(); figure++) {
        csv.append(',').append(cell(curve, row, figure));
      }
      csv.append('\n');
    }
    return csv.toString();
  }
}
