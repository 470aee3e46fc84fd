package org.spillover.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.spillover.Text;
import org.spillover.io.Location;
import org.spillover.io.ResultWriter;
import org.spillover.io.WholeOutput;
import org.spillover.network.Vertices;
import org.spillover.sampling.SamplingEngine;
import org.spillover.selection.Selection;

/** A selection as its folder, run.json and the terminal show it. */
final class RunReport {
  private static final int FORMAT_VERSION = 1;
  private static final String SEEDS = "seeds.csv";
  private static final String RUN = "run.json";
  private static final int SEEDS_SHOWN = 10;

  private final Vertices vertices;
  private final Selection selection;
  private final double confidence;
  private final String json;

  RunReport(
      SamplingEngine engine,
      double confidence,
      Selection selection,
      JsonObject settings,
      Map<String, Double> earlierSeconds)
      throws IOException {
    this.selection = selection;
    vertices = engine.vertices();
    this.confidence = confidence;
    JsonObject run = new JsonObject();
    run.addProperty("formatVersion", FORMAT_VERSION);
    run.addProperty("version", Resources.version());
    Output.addSpread(run, selection.spread(), vertices);
    run.addProperty("certifiedRatio", selection.isCertified() ? ratio(selection, 4) : null);
    run.addProperty(
        "optimumHigh", selection.isCertified() ? Text.round(selection.optimumHigh(), 4) : null);
    run.addProperty(
        "stopReason", selection.stopReason().name().toLowerCase(Locale.ROOT).replace('_', '-'));
    run.addProperty("samples", selection.samples());
    run.addProperty("validationSamples", selection.spread().samples());
    run.addProperty("rounds", selection.rounds());
    run.addProperty("sentinels", selection.sentinels());
    run.addProperty("engine", engine.name());
    run.add("seconds", seconds(earlierSeconds));
    JsonObject network = new JsonObject();
    network.addProperty("fingerprint", engine.fingerprint());
    network.addProperty("vertices", vertices.count());
    network.addProperty("edges", engine.edgeCount());
    network.addProperty("layers", vertices.layerCount());
    run.add("network", network);
    run.add("settings", settings);
    json = Output.json(run);
  }

  /** Rounded down, so that it stays true. */
  static BigDecimal ratio(Selection selection, int decimals) {
    return new BigDecimal(selection.certifiedRatio()).setScale(decimals, RoundingMode.DOWN);
  }

  private JsonObject seconds(Map<String, Double> earlier) {
    Map<String, Double> phases = new LinkedHashMap<>(earlier);
    phases.putAll(selection.seconds());
    JsonObject seconds = new JsonObject();
    double total = 0;
    for (Map.Entry<String, Double> phase : phases.entrySet()) {
      seconds.addProperty(phase.getKey(), Text.round(phase.getValue(), 3));
      total += phase.getValue();
    }
    seconds.addProperty("total", Text.round(total, 3));
    return seconds;
  }

  String json() {
    return json;
  }

  void write(Location folder) throws IOException {
    WholeOutput.folder(
        folder,
        SEEDS::equals,
        RUN,
        draft -> {
          ResultWriter.writeSeeds(
              draft.child(SEEDS), vertices, selection.seeds(), selection.gains());
          Output.writeText(draft.child(RUN), json);
        });
  }

  void printPairs(PrintWriter out) {
    for (int seed : selection.seeds()) {
      out.println(vertices.label(seed));
    }
  }

  void printTable(PrintWriter out) {
    int[] seeds = selection.seeds();
    double[] gains = selection.gains();
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("rank", "layer", "node", "gain", "spread"));
    double spread = 0;
    for (int rank = 0; rank < Math.min(SEEDS_SHOWN, seeds.length); rank++) {
      spread += gains[rank];
      rows.add(
          List.of(
              Integer.toString(rank + 1),
              vertices.layerName(seeds[rank]),
              vertices.nodeName(seeds[rank]),
              Text.fixed(gains[rank], 1),
              Text.fixed(spread, 1)));
    }
    Output.table(out, rows);
    if (seeds.length > SEEDS_SHOWN) {
      out.println("and " + (seeds.length - SEEDS_SHOWN) + " more");
    }
  }

  List<String> summary(Location folder) {
    return List.of(
        Output.describe(selection.spread(), confidence, vertices),
        selection.isCertified()
            ? "certified to reach at least "
                + ratio(selection, 3).movePointRight(2)
                + "% of the best possible spread"
            : "this algorithm certifies nothing of the best possible spread",
        "wrote " + folder.child(SEEDS) + " and " + RUN);
  }
}
