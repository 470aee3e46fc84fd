package org.spillover.cli;

import static java.util.Objects.requireNonNullElse;
import static org.spillover.cli.Command.LATE;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spillover.InvalidInputException;
import org.spillover.Text;
import org.spillover.io.Location;
import org.spillover.io.NetworkFormat;
import org.spillover.io.NetworkReader;
import org.spillover.io.SeedReader;
import org.spillover.network.Coupling;
import org.spillover.network.DiffusionRule;
import org.spillover.network.MultilayerNetwork;
import org.spillover.network.NetworkOptions;
import org.spillover.network.Weighting;
import picocli.CommandLine.Option;

/** How every command reads a network, and which part of it. */
final class InputOptions {
  static final String FORMATS =
      "edgelist, opim, edgelist-layer, multiedgelist, multiplex, csv, tsv, mpx, graphml, gml, json,"
          + " jsonl, arrow, parquet, parquet-folder, parquet-table, mlim, packed";

  @Option(
      names = "--format",
      order = LATE - 20,
      paramLabel = "FORMAT",
      description =
          "The network's format, if name and content do not tell: " + FORMATS + ", organisation.")
  @Nullable String format;

  @Option(
      names = "--columns",
      order = LATE - 19,
      paramLabel = "LIST",
      description =
          "A table's columns in order, such as layer,source,target,weight (also source_layer,"
              + " target_layer, and _ to skip one); or by header, such as source=fan,target=star.")
  @Nullable String columns;

  @Option(
      names = "--encoding",
      order = LATE - 18,
      paramLabel = "NAME",
      description = "The code page of files that are not Unicode, such as windows-1252.")
  @Nullable String encoding;

  // Without a fallback, picocli turns a switch off if the config file has turned it on.
  @Option(names = "--undirected", order = LATE - 17, description = "Every edge runs both ways.")
  boolean undirected;

  @Option(
      names = "--drop-loops",
      order = LATE - 16,
      description = "Drop loops, and the vertices that had no other edge.")
  boolean dropLoops;

  @Option(
      names = "--weights",
      order = LATE - 15,
      paramLabel = "RULE",
      description =
          "How the file's weights become chances: auto, given (as they are), normalize,"
              + " weighted-cascade, trivalency or uniform:P.")
  String weights;

  @Option(
      names = "--coupling",
      order = LATE - 14,
      paramLabel = "RULE",
      description =
          "Edges between a node's copies: all, none, a chance, given (the file's), or auto (all if"
              + " the file has no edge between layers).")
  String coupling;

  @Option(
      names = "--diffusion",
      order = LATE - 13,
      paramLabel = "RULES",
      description = "ic or lt, or by layer as work=lt,lunch=ic. By default the file's, or else ic.")
  @Nullable String diffusion;

  @Option(
      names = "--only-layers",
      order = LATE - 12,
      paramLabel = "LIST",
      description = "Keep these layers alone, such as work,lunch.")
  @Nullable String onlyLayers;

  @Option(
      names = "--only-nodes",
      order = LATE - 11,
      paramLabel = "LIST|FILE",
      description = "Keep these nodes alone: names, or a file with a node column.")
  @Nullable String onlyNodes;

  @Option(
      names = "--only-vertices",
      order = LATE - 10,
      paramLabel = "FILE",
      description = "Keep these vertices alone: a file with layer and node columns.")
  @Nullable String onlyVertices;

  @Option(names = "--aggregate", order = LATE - 9, description = "Merge the layers into one.")
  boolean aggregate;

  /** Takes from a file's settings what the flags leave open. */
  void fillIn(Function<String, @Nullable String> settings) {
    weights =
        weights.equals("auto") ? requireNonNullElse(settings.apply("weights"), weights) : weights;
    coupling =
        coupling.equals("auto")
            ? requireNonNullElse(settings.apply("coupling"), coupling)
            : coupling;
    diffusion = diffusion == null ? settings.apply("diffusion") : diffusion;
    undirected |= isOn("undirected", settings.apply("undirected"));
    dropLoops |= isOn("drop-loops", settings.apply("drop-loops"));
  }

  private static boolean isOn(String key, @Nullable String value) {
    if (value != null && !value.equals("true") && !value.equals("false")) {
      throw new InvalidInputException(key + " is " + Text.quote(value) + "; give true or false");
    }
    return "true".equals(value);
  }

  NetworkReader reader() {
    NetworkReader reader = new NetworkReader().withOptions(options());
    if (format != null) {
      reader = reader.withFormat(NetworkFormat.parse(format));
    }
    if (columns != null) {
      reader = reader.withColumns(list(columns));
    }
    Charset charset = charset();
    return charset == null ? reader : reader.withEncoding(charset);
  }

  @Nullable Charset charset() {
    if (encoding == null) {
      return null;
    }
    try {
      return Charset.forName(encoding);
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException(
          "unknown encoding " + Text.quote(encoding) + "; give one such as windows-1252 or utf-16",
          e);
    }
  }

  private static List<String> list(String text) {
    return Arrays.stream(text.split(",", -1)).map(String::strip).toList();
  }

  private NetworkOptions options() {
    NetworkOptions options =
        NetworkOptions.DEFAULT
            .withUndirected(undirected)
            .withLoopsDropped(dropLoops)
            .withWeighting(Weighting.parse(weights))
            .withCoupling(Coupling.parse(coupling));
    for (String item : diffusion == null ? List.<String>of() : list(diffusion)) {
      int equals = item.lastIndexOf('=');
      String name = item.substring(equals + 1).strip().toUpperCase(Locale.ROOT);
      if (!name.equals("IC") && !name.equals("LT")) {
        throw new InvalidInputException(
            "unknown diffusion " + Text.quote(item) + "; give ic, lt, or such as work=lt,lunch=ic");
      }
      DiffusionRule rule = DiffusionRule.valueOf(name);
      options =
          equals < 0
              ? options.withDiffusion(rule)
              : options.withDiffusion(item.substring(0, equals).strip(), rule);
    }
    return options;
  }

  boolean slices() {
    return onlyLayers != null || onlyNodes != null || onlyVertices != null || aggregate;
  }

  /** Layers go after vertices and nodes, whose files may name any layer of the whole. */
  MultilayerNetwork slice(MultilayerNetwork whole, Workspace workspace) throws IOException {
    MultilayerNetwork network = whole;
    if (onlyVertices != null) {
      network =
          network.onlyVertices(
              SeedReader.read(workspace.locate(onlyVertices), whole.vertices(), charset()));
    }
    if (onlyNodes != null) {
      List<String> named = nodes(onlyNodes, whole, workspace);
      Set<String> gone = new HashSet<>();
      if (onlyVertices != null) {
        gone.addAll(whole.nodes());
        network.nodes().forEach(gone::remove);
      }
      network = network.onlyNodes(named.stream().filter(node -> !gone.contains(node)).toList());
    }
    if (onlyLayers != null) {
      network = network.onlyLayers(list(onlyLayers));
    }
    if (slices() && network.vertices().count() == 0) {
      throw new InvalidInputException("no vertex is left; widen the --only flags");
    }
    if (!aggregate) {
      return network;
    }
    MultilayerNetwork merged = network.aggregate();
    if (hasThresholds(network) && !hasThresholds(merged)) {
      workspace.console.note(
          "the aggregate is IC; it stays LT only if all layers are, and weights are not as given");
    }
    return merged;
  }

  private static boolean hasThresholds(MultilayerNetwork network) {
    return network.vertices().layers().stream().anyMatch(layer -> layer.rule() == DiffusionRule.LT);
  }

  private static List<String> nodes(String given, MultilayerNetwork network, Workspace workspace)
      throws IOException {
    // Names go first, as a node may be named by a URI, which must not be opened.
    if (list(given).stream().anyMatch(name -> network.vertices().findNode(name).length > 0)) {
      return list(given);
    }
    Location file = workspace.locate(given);
    if (!file.exists() || file.isFolder()) {
      return list(given);
    }
    return Arrays.stream(SeedReader.read(file, network.vertices(), workspace.encoding()))
        .mapToObj(network.vertices()::nodeName)
        .toList();
  }

  void addTo(JsonObject settings) {
    settings.addProperty("format", format);
    settings.addProperty("columns", columns);
    settings.addProperty("encoding", encoding);
    settings.addProperty("undirected", undirected);
    settings.addProperty("dropLoops", dropLoops);
    settings.addProperty("weights", weights);
    settings.addProperty("coupling", coupling);
    settings.addProperty("diffusion", diffusion);
    settings.addProperty("onlyLayers", onlyLayers);
    settings.addProperty("onlyNodes", onlyNodes);
    settings.addProperty("onlyVertices", onlyVertices);
    settings.addProperty("aggregate", aggregate);
  }
}
