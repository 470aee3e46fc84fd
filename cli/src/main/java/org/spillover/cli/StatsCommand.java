package org.spillover.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.spillover.measures.GraphFigures;
import org.spillover.measures.NetworkStats;
import org.spillover.network.Layer;
import picocli.CommandLine;

@CommandLine.Command(
    name = "stats",
    description = "Count a network's nodes, vertices, edges, degrees and weak components.",
    footer = {"", "Example:", "  spillover stats --graph datasets-sample/three-platforms"})
final class StatsCommand extends NetworkCommand {
  @Override
  void run(Workspace workspace, PrintWriter out) throws IOException {
    NetworkStats stats = workspace.stats(this);
    if (json) {
      out.print(Output.json(asJson(stats)));
      return;
    }
    out.println(stats.nodes() + " nodes; " + stats.interlayerEdges() + " edges are between layers");
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "layer", "rule", "vertices", "edges", "max in", "max out", "components", "largest"));
    for (int index = 0; index < stats.layers().size(); index++) {
      Layer layer = stats.layers().get(index);
      rows.add(row(layer.name(), layer.rule().name(), stats.layer(index)));
    }
    rows.add(row("all", "", stats.overall()));
    Output.table(out, rows);
  }

  private static List<String> row(String name, String rule, GraphFigures figures) {
    List<String> row = new ArrayList<>(List.of(name, rule));
    add(new JsonObject(), figures).asMap().values().forEach(value -> row.add(value.getAsString()));
    return row;
  }

  private static JsonObject asJson(NetworkStats stats) {
    JsonObject result = new JsonObject();
    result.addProperty("nodes", stats.nodes());
    add(result, stats.overall());
    result.addProperty("interlayerEdges", stats.interlayerEdges());
    result.addProperty("layers", stats.layers().size());
    result.addProperty("fingerprint", stats.fingerprint());
    JsonArray byLayer = new JsonArray();
    for (int index = 0; index < stats.layers().size(); index++) {
      JsonObject layer = new JsonObject();
      layer.addProperty("layer", stats.layers().get(index).name());
      layer.addProperty("rule", stats.layers().get(index).rule().name());
      byLayer.add(add(layer, stats.layer(index)));
    }
    result.add("byLayer", byLayer);
    return result;
  }

  private static JsonObject add(JsonObject target, GraphFigures figures) {
    target.addProperty("vertices", figures.vertices());
    target.addProperty("edges", figures.edges());
    target.addProperty("maxInDegree", figures.maxInDegree());
    target.addProperty("maxOutDegree", figures.maxOutDegree());
    target.addProperty("components", figures.components());
    target.addProperty("largestComponent", figures.largestComponent());
    return target;
  }
}
