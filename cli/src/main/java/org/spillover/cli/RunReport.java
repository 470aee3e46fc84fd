package org.spillover.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spillover.Text;
import org.spillover.diffusion.CampaignPlan;
import org.spillover.io.Location;
import org.spillover.io.ResultWriter;
import org.spillover.io.WholeOutput;
import org.spillover.network.MultilayerNetwork;
import org.spillover.network.Vertices;
import org.spillover.report.Chart;
import org.spillover.report.Drawing;
import org.spillover.sampling.SamplingEngine;
import org.spillover.selection.Selection;

/** A selection as its folder, run.json and the terminal show it. */
final class RunReport {
  private static final int FORMAT_VERSION = 1;
  static final String SEEDS = "seeds.csv";
  static final String RUN = "run.json";
  static final String PAGE = "report.html";
  private static final int SEEDS_SHOWN = 10;

  private final Vertices vertices;
  private final Selection selection;
  private final double confidence;
  private final CampaignPlan plan;
  private final JsonObject run = new JsonObject();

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
    plan = engine.plan();
    run.addProperty("formatVersion", FORMAT_VERSION);
    run.addProperty("version", Resources.version());
    Output.addSpread(run, selection.spread(), vertices, plan);
    run.addProperty("seeds", selection.seeds().length);
    if (plan.hasCosts()) {
      run.addProperty(
          "cost", Text.round(Arrays.stream(selection.seeds()).mapToDouble(plan::cost).sum(), 6));
    }
    run.addProperty("certifiedRatio", selection.isCertified() ? ratio(selection, 4) : null);
    run.addProperty(
        "optimumHigh",
        selection.isCertified()
            ? Text.round(selection.optimumHigh(), Text.decimals(4, selection.optimumHigh()))
            : null);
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

  void add(String name, JsonObject figures) {
    run.add(name, figures);
  }

  String json() throws IOException {
    return Output.json(run);
  }

  private List<List<String>> seedRows() {
    return ResultWriter.seedTable(
        vertices,
        selection.seeds(),
        selection.gains(),
        selection.startingSpread(),
        plan.seedsNodes());
  }

  /** Writes the folder whole; the page shows a summary by layer, and these training curves. */
  void write(Location folder, List<Chart> curves) throws IOException {
    write(folder, curves, summaryByLayer());
  }

  /** The seeds' picture where the network is at hand and that is cheap, or else the summary. */
  Drawing picture(@Nullable MultilayerNetwork network, long randomSeed, int threads) {
    return network != null && selection.seeds().length > 0 && Drawing.isQuick(network)
        ? Drawing.quick(network, selection.seeds(), plan, randomSeed, threads)
        : summaryByLayer();
  }

  private Drawing summaryByLayer() {
    return Drawing.summary(vertices, selection.seeds(), plan, selection.spread());
  }

  void write(Location folder, List<Chart> curves, Drawing picture) throws IOException {
    List<List<String>> rows = seedRows();
    WholeOutput.folder(
        folder,
        List.of(SEEDS, PAGE)::contains,
        RUN,
        draft -> {
          ResultWriter.writeTable(draft.child(SEEDS), rows);
          Output.writeText(draft.child(PAGE), RunPage.html(run, rows, curves, picture));
          Output.writeText(draft.child(RUN), json());
        });
  }

  void printPairs(PrintWriter out) {
    seedRows().stream()
        .skip(1)
        .forEach(row -> out.println("(" + row.get(1) + "," + row.get(2) + ")"));
  }

  void printTable(PrintWriter out) {
    List<List<String>> rows = seedRows();
    Output.table(out, rows.subList(0, Math.min(rows.size(), 1 + SEEDS_SHOWN)));
    if (rows.size() > 1 + SEEDS_SHOWN) {
      out.println("and " + (rows.size() - 1 - SEEDS_SHOWN) + " more");
    }
  }

  List<String> summary(Location folder) {
    return List.of(
        Output.describe(selection.spread(), confidence, plan),
        selection.isCertified()
            ? "certified to reach at least "
                + ratio(selection, 3).movePointRight(2)
                + "% of the best possible spread"
            : "this algorithm certifies nothing of the best possible spread",
        "wrote " + folder.child(SEEDS) + ", " + RUN + " and " + PAGE);
  }
}
