package org.spillover.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.spillover.InvalidInputException;
import org.spillover.Text;
import org.spillover.network.DiffusionRule;
import org.spillover.network.EdgeChunk;
import org.spillover.network.EdgeChunks;
import org.spillover.network.Layer;
import org.spillover.network.NodeNames;
import org.spillover.network.Vertices;
import org.spillover.network.Weighting;

/** A user's Dataset of edges, as layers and chunks. */
final class EdgeTable {
  private static final int ROWS_A_PIECE = 1 << 20;

  private final Dataset<Row> rows;
  private final boolean weighted;

  EdgeTable(Dataset<Row> edges) {
    List<String> columns = Arrays.asList(edges.columns());
    boolean oneLayerColumn = columns.contains("layer") && !columns.contains("src_layer");
    List<Column> selected = new ArrayList<>();
    for (String name : List.of("src_layer", "src", "dst_layer", "dst")) {
      String given = oneLayerColumn && name.endsWith("_layer") ? "layer" : name;
      if (!columns.contains(given)) {
        throw new InvalidInputException(
            "the edges have no column '"
                + given
                + "', only "
                + columns
                + "; give src, dst, and either layer or src_layer and dst_layer");
      }
      selected.add(edges.col(given).cast("string").as(name));
    }
    weighted = columns.contains("weight");
    selected.add((weighted ? edges.col("weight") : functions.lit(1)).cast("double").as("weight"));
    rows = edges.select(selected.toArray(new Column[0]));
  }

  boolean isWeighted() {
    return weighted;
  }

  long count() {
    return rows.count();
  }

  /** The layers in the order of their names, numbers by value. */
  List<Layer> layers(Map<String, DiffusionRule> rules) {
    List<String> names =
        rows
            .select("src_layer")
            .union(rows.select("dst_layer"))
            .na()
            .drop()
            .distinct()
            .limit(Vertices.MAX_LAYERS + 1)
            .collectAsList()
            .stream()
            .map(row -> row.getString(0))
            .sorted(NodeNames.ORDER)
            .toList();
    if (names.isEmpty() || names.size() > Vertices.MAX_LAYERS) {
      throw new InvalidInputException(
          "the edges must name from 1 to "
              + Text.count(Vertices.MAX_LAYERS)
              + " layers; check the layer columns");
    }
    for (String name : rules.keySet()) {
      if (!names.contains(name)) {
        throw new InvalidInputException(
            "unknown layer " + Text.quote(name) + "; the edges have " + names);
      }
    }
    return names.stream()
        .map(name -> new Layer(name, rules.getOrDefault(name, DiffusionRule.IC)))
        .toList();
  }

  JavaRDD<EdgeChunk[]> chunks(List<Layer> layers, Weighting weighting) {
    HashMap<String, Integer> indexes = new HashMap<>();
    layers.forEach(layer -> indexes.put(layer.name(), indexes.size()));
    return rows.javaRDD()
        .mapPartitions(
            part ->
                Stream.generate(() -> piece(part, indexes, weighting))
                    .takeWhile(piece -> piece.length > 0)
                    .iterator());
  }

  private static EdgeChunk[] piece(
      Iterator<Row> part, Map<String, Integer> layers, Weighting weighting) {
    EdgeChunks chunks = new EdgeChunks(new NodeNames());
    for (int taken = 0; taken < ROWS_A_PIECE && part.hasNext(); taken++) {
      Row row = part.next();
      Integer sourceLayer = layers.get(row.getString(0));
      Integer targetLayer = layers.get(row.getString(2));
      if (row.anyNull() || sourceLayer == null || targetLayer == null) {
        throw new InvalidInputException(
            "the edge " + Text.quote(row.toString()) + " has a null; filter such rows out");
      }
      if (!weighting.accepts(row.getDouble(4))) {
        throw new InvalidInputException(
            "the edge "
                + Text.quote(row.toString())
                + " has the weight "
                + row.getDouble(4)
                + "; give chances from 0 to 1, or strengths with Weighting.NORMALIZE");
      }
      chunks.add(sourceLayer, row.getString(1), targetLayer, row.getString(3), row.getDouble(4));
    }
    return chunks.copy().toArray(new EdgeChunk[0]);
  }
}
