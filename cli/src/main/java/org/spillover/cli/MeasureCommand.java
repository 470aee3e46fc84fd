package org.spillover.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spillover.InvalidInputException;
import org.spillover.Text;
import org.spillover.io.Location;
import org.spillover.io.PartitionReader;
import org.spillover.io.WholeOutput;
import org.spillover.measures.Centrality;
import org.spillover.measures.LayerOverlap;
import org.spillover.measures.LimitException;
import org.spillover.measures.NetworkMeasures;
import org.spillover.measures.Outcome;
import org.spillover.measures.Partition;
import org.spillover.network.Layer;
import org.spillover.network.MultilayerNetwork;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(
    name = "measure",
    description = "Measure degrees, clustering, centralities, modularity, entropy and overlap.",
    footer = {
      "",
      "Example:",
      "  spillover measure --graph datasets-sample/desks.csv --undirected --top 3"
    })
final class MeasureCommand extends NetworkCommand {
  enum Measure {
    DEGREE,
    CLUSTERING,
    MODULARITY,
    ENTROPY,
    EIGENVECTOR,
    PAGERANK,
    BETWEENNESS,
    OVERLAP
  }

  @Option(
      names = "--measures",
      split = ",",
      paramLabel = "NAME",
      description =
          "Some of degree, clustering, modularity, entropy, eigenvector, pagerank, betweenness and"
              + " overlap. By default all that are within their limits.")
  @Nullable List<Measure> measures;

  @Option(
      names = "--by-layer",
      description = "Rank vertices within each layer, by that layer's edges alone.")
  boolean byLayer;

  @Option(names = "--top", paramLabel = "N", description = "Show so many of the most central.")
  int top = 5;

  @Option(
      names = "--out",
      paramLabel = "FILE.csv",
      description = "Write every vertex's degree and centralities.")
  @Nullable String outPath;

  @Option(
      names = "--communities",
      paramLabel = "FILE",
      description =
          "Modularity's partition: a table with node, community and perhaps layer columns. By"
              + " default each layer is a community.")
  @Nullable String communities;

  @Option(
      names = "--community-attribute",
      paramLabel = "KEY",
      description = "Take the communities from this attribute of vertices or nodes.")
  @Nullable String communityAttribute;

  @Option(
      names = "--clustering-weights",
      split = ",",
      paramLabel = "W",
      defaultValue = "0.5,0.25,0.25",
      description = "Weighted clustering's factors for triples in one, two and three layers.")
  double[] factors;

  @Option(names = "--damping", paramLabel = "P", description = "PageRank's chance to go on.")
  double damping = NetworkMeasures.DEFAULT_DAMPING;

  @Option(
      names = "--samples",
      paramLabel = "N",
      description = "Estimate betweenness from so many random sources.")
  @Nullable Integer samples;

  @Option(names = "--random-seed", paramLabel = "N", description = "Where the random draws start.")
  long randomSeed;

  @Override
  boolean usesAttributes() {
    return communityAttribute != null;
  }

  @Override
  void run(Workspace workspace, PrintWriter out) throws IOException {
    checkSettings();
    Location file = outPath == null ? null : target(workspace, outPath);
    MultilayerNetwork network = workspace.read(this);
    if (file != null) {
      WholeOutput.checkWritable(file);
    }
    MeasureReport report = new MeasureReport(network.vertices(), top, workspace.console);
    JsonObject result = report.result;
    NetworkMeasures whole = NetworkMeasures.of(network).runOn(threads, workspace.console);
    addShared(result, whole);
    addOverall(result, whole, network, workspace);
    if (!byLayer) {
      addCentralities(report, result, whole, 0);
    }
    JsonArray layers = new JsonArray();
    for (Layer layer : network.vertices().layers()) {
      JsonObject entry = new JsonObject();
      entry.addProperty("layer", layer.name());
      NetworkMeasures part =
          NetworkMeasures.ofLayer(network, layer.name()).runOn(threads, workspace.console);
      addShared(entry, part);
      if (byLayer) {
        addCentralities(report, entry, part, network.vertices().layerStart(layers.size()));
      }
      layers.add(entry);
    }
    result.add("byLayer", layers);
    if (wants(Measure.OVERLAP)) {
      withinLimit(result, "overlap", () -> report.addOverlap(LayerOverlap.of(network)));
    }
    if (file != null) {
      report.writeVertices(file);
      workspace.console.step("wrote " + file);
    }
    if (json) {
      out.print(Output.json(report.finished()));
    } else {
      MeasureTables.print(out, report.finished());
    }
  }

  private void checkSettings() {
    if (top < 0) {
      throw new InvalidInputException("--top is " + top + "; give 0 or more");
    }
    if (factors.length != 3) {
      throw new InvalidInputException(
          "--clustering-weights has " + factors.length + " numbers; give 3, as 0.5,0.25,0.25");
    }
    if (communities != null && communityAttribute != null) {
      throw new InvalidInputException("give --communities or --community-attribute, not both");
    }
    if (outPath != null
        && !(wants(Measure.DEGREE)
            || wants(Measure.EIGENVECTOR)
            || wants(Measure.PAGERANK)
            || wants(Measure.BETWEENNESS))) {
      throw new InvalidInputException(
          "--out has nothing to hold; add degree, eigenvector, pagerank or betweenness to"
              + " --measures");
    }
  }

  private Location target(Workspace workspace, String path) throws IOException {
    Location file = workspace.locate(path);
    if (!file.name().toLowerCase(Locale.ROOT).endsWith(".csv")) {
      throw new InvalidInputException("--out is " + Text.quote(path) + "; name a .csv file");
    }
    WholeOutput.checkFile(file);
    for (String read : new String[] {graph, communities, input.onlyNodes, input.onlyVertices}) {
      if (read != null && file.exists() && isSameFile(path, read)) {
        throw new InvalidInputException(file + " is an input; choose another --out");
      }
    }
    return file;
  }

  private static boolean isSameFile(String one, String other) throws IOException {
    return one.equals(other)
        || (Files.exists(Path.of(one))
            && Files.exists(Path.of(other))
            && Files.isSameFile(Path.of(one), Path.of(other)));
  }

  private boolean wants(Measure measure) {
    return measures == null || measures.contains(measure);
  }

  /** A measure past its limit is refused only if it was asked for by name. */
  private void withinLimit(JsonObject target, String key, Runnable measure) {
    try {
      measure.run();
    } catch (LimitException e) {
      if (measures != null || (samples != null && key.equals("betweenness"))) {
        throw e;
      }
      MeasureReport.addUndefined(target, key, String.valueOf(e.getMessage()));
    }
  }

  /** What is given both overall and for each layer. */
  private void addShared(JsonObject target, NetworkMeasures part) {
    target.addProperty("vertices", part.vertexCount());
    target.addProperty("edges", part.edgeCount());
    if (wants(Measure.DEGREE)) {
      MeasureReport.add(target, "meanDegree", part.meanDegree());
      MeasureReport.add(target, "degreeSecondMoment", part.degreeSecondMoment());
      MeasureReport.add(target, "degreeVariance", part.degreeVariance());
    }
    if (wants(Measure.CLUSTERING)) {
      MeasureReport.add(target, "globalClustering", part.globalClustering());
    }
  }

  private void addOverall(
      JsonObject result, NetworkMeasures whole, MultilayerNetwork network, Workspace workspace)
      throws IOException {
    if (wants(Measure.CLUSTERING)) {
      MeasureReport.add(
          result,
          "weightedClustering",
          whole.weightedClustering(factors[0], factors[1], factors[2]));
      MeasureReport.add(result, "overlayClustering", whole.overlayClustering());
    }
    if (wants(Measure.MODULARITY)) {
      Partition partition = partition(network, workspace);
      if (partition.unlabelledCount() > 0) {
        workspace.console.note(
            "vertices without the attribute: "
                + Text.count(partition.unlabelledCount())
                + "; each of their nodes is a community alone");
      }
      result.addProperty(
          "partition",
          communities != null
              ? communities
              : communityAttribute != null ? "attribute " + communityAttribute : "layers");
      result.addProperty("communities", partition.communityCount());
      MeasureReport.add(result, "newmanModularity", whole.newmanModularity(partition));
      MeasureReport.add(
          result, "multilayerGraphsModularity", whole.multilayerGraphsModularity(partition));
    }
    if (wants(Measure.ENTROPY)) {
      String key = "vonNeumannEntropy";
      withinLimit(result, key, () -> MeasureReport.add(result, key, whole.vonNeumannEntropy()));
    }
  }

  private Partition partition(MultilayerNetwork network, Workspace workspace) throws IOException {
    if (communities != null) {
      return PartitionReader.read(
          workspace.locate(communities), network.vertices(), workspace.encoding());
    }
    return communityAttribute == null
        ? Partition.byLayer(network)
        : Partition.byAttribute(network, communityAttribute);
  }

  private record Ranking(Measure measure, String key, Supplier<Outcome<Centrality>> values) {}

  private void addCentralities(
      MeasureReport report, JsonObject target, NetworkMeasures part, int first) {
    int sources = samples == null ? Integer.MAX_VALUE : samples;
    if (wants(Measure.DEGREE)) {
      report.addCentrality(target, "degree", part.degrees(), first);
    }
    List<Ranking> rankings = new ArrayList<>();
    rankings.add(
        new Ranking(Measure.EIGENVECTOR, "eigenvectorCentrality", part::eigenvectorCentrality));
    rankings.add(new Ranking(Measure.PAGERANK, "pageRank", () -> part.pageRank(damping)));
    rankings.add(
        new Ranking(
            Measure.BETWEENNESS,
            "betweenness",
            () -> part.sampledBetweenness(sources, randomSeed)));
    for (Ranking ranking : rankings) {
      if (wants(ranking.measure())) {
        String key = ranking.key();
        report.addColumn(key);
        withinLimit(
            target, key, () -> report.addCentrality(target, key, ranking.values().get(), first));
      }
    }
    if (wants(Measure.EIGENVECTOR)) {
      MeasureReport.add(target, "largestEigenvalue", part.largestEigenvalue());
    }
    if (wants(Measure.BETWEENNESS) && samples != null) {
      target.addProperty("betweennessSources", Math.min(sources, part.vertexCount()));
    }
  }
}
