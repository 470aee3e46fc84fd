package org.spillover.formats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.spillover.InvalidInputException;
import org.spillover.io.EdgeColumns;
import org.spillover.io.Location;
import org.spillover.io.WholeOutput;
import org.spillover.network.Edge;
import org.spillover.network.MultilayerNetwork;
import org.spillover.network.Vertices;

/** Writes a network's own edges as one Parquet file. */
final class EdgeTableWriter {
  private EdgeTableWriter() {}

  static void write(MultilayerNetwork network, Location target) throws IOException {
    List<Column> columns = new ArrayList<>();
    for (String name : EdgeColumns.WRITTEN) {
      columns.add(new Column(name, name.equals("weight") ? Double.class : String.class));
    }
    for (String key : network.attributes().edgeKeys().keySet()) {
      if (!EdgeColumns.isFree(key)) {
        throw Column.reserved(key);
      }
    }
    Column.addAll(columns, "", network.attributes().edgeKeys());
    Vertices vertices = network.vertices();
    Rows rows =
        sink -> {
          for (Edge edge : network.ownEdges()) {
            sink.add(
                Column.row(
                    columns,
                    network.attributes().ofEdge(edge.source(), edge.target()),
                    filled(vertices.nodeName(edge.source())),
                    filled(vertices.nodeName(edge.target())),
                    filled(vertices.layerName(edge.source())),
                    filled(vertices.layerName(edge.target())),
                    Cells.widen((float) edge.weight())));
          }
        };
    WholeOutput.beside(
        target, draft -> ParquetTableWriter.write(draft.child(target.name()), columns, rows));
  }

  private static String filled(String name) {
    if (name.isEmpty()) {
      throw new InvalidInputException("an edge table cannot hold an empty name; write parquet");
    }
    return name;
  }
}
