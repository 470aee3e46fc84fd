package org.spillover.io;

import java.io.IOException;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.spillover.IntList;
import org.spillover.Text;
import org.spillover.network.Vertices;

/**
 * Reads seeds, or any list of vertices: from a table with a {@code node} column, such as seeds.csv;
 * from {@code (layer,node)} lines; or from a count followed by {@code layer,node} lines. Without a
 * layer, or with the layer {@code *}, a node stands for its vertex in every layer.
 */
public final class SeedReader {
  private final VertexRows rows;
  private final IntList seeds = new IntList();
  private final BitSet seen = new BitSet();

  private SeedReader(VertexRows rows) {
    this.rows = rows;
  }

  /** The seeds' vertex numbers in the file's order; a repeated seed counts once. */
  public static int[] read(Location location, Vertices vertices) throws IOException {
    SeedReader reader = new SeedReader(new VertexRows(location, vertices, "seed"));
    reader.read(false);
    if (reader.seeds.size() == 0) {
      throw reader.rows.file.error("the file lists no seed; write one '(layer,node)' a line");
    }
    return reader.seeds.toArray();
  }

  /** As {@link #read}, but the list may be empty, or be a bare node a line. */
  public static int[] readList(Location location, Vertices vertices) throws IOException {
    SeedReader reader = new SeedReader(new VertexRows(location, vertices, "vertex"));
    reader.read(
        reader.rows.lines.stream()
            .noneMatch(line -> line.contains(",") && !VertexRows.isComment(line)));
    return reader.seeds.toArray();
  }

  private void read(boolean bareNodes) {
    if (rows.readTable(null, (line, layer, node, number, decimalComma) -> add(line, layer, node))) {
      return;
    }
    long stated = -1;
    int pairs = 0;
    for (int index = 0; index < rows.lines.size(); index++) {
      String line = rows.lines.get(index).strip();
      if (line.isEmpty() || VertexRows.isComment(line)) {
        continue;
      }
      if (bareNodes) {
        add(index + 1, null, line);
      } else if (pairs == 0 && stated < 0 && LineScanner.parseCount(line) >= 0) {
        stated = LineScanner.parseCount(line);
      } else if (!line.startsWith("---") && !line.startsWith("|")) {
        // Dashes and bars frame the figures that the reference program prints above its seeds.
        addPair(index + 1, line);
        pairs++;
      }
    }
    if (stated >= 0 && stated != pairs) {
      throw rows.file.error(
          "the first line says "
              + stated
              + " seeds, but "
              + pairs
              + " follow; correct the count, or copy the file again");
    }
  }

  private void addPair(int number, String line) {
    boolean bracketed = line.startsWith("(") && line.endsWith(")");
    String pair = bracketed ? line.substring(1, line.length() - 1) : line;
    int comma = pair.indexOf(',');
    if (comma < 0 || (line.startsWith("(") && !bracketed)) {
      throw rows.file.errorOnLine(
          number,
          "found "
              + Text.quote(line)
              + "; write '(layer,node)', or a table with the columns layer and node");
    }
    add(number, pair.substring(0, comma), pair.substring(comma + 1));
  }

  private void add(long line, @Nullable String layer, String node) {
    for (int vertex : rows.find(line, layer, node)) {
      if (!seen.get(vertex)) {
        seen.set(vertex);
        seeds.add(vertex);
      }
    }
  }
}
