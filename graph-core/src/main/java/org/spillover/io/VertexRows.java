package org.spillover.io;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.spillover.InvalidInputException;
import org.spillover.Text;
import org.spillover.network.Layer;
import org.spillover.network.Vertices;

/** What the files of seeds, scores, values and costs share: rows that name vertices. */
final class VertexRows {
  /** In place of a layer: the node in all its layers. */
  static final String EVERY_LAYER = "*";

  private static final int LAYERS_NAMED = 12;

  /** A table's row. The layer is null if the table has no such column, and so is the number. */
  interface RowSink {
    void accept(
        long line,
        @Nullable String layer,
        String node,
        @Nullable String number,
        boolean decimalComma);
  }

  final TextFile file;
  final List<String> lines;
  private final String text;
  private final Vertices vertices;
  private final String noun;

  /** The noun is what messages call a row's vertex. */
  VertexRows(Location location, Vertices vertices, String noun) throws IOException {
    file = TextFile.open(location, "check the path");
    this.vertices = vertices;
    this.noun = noun;
    text = file.readString();
    lines = text.lines().toList();
  }

  static boolean isComment(String line) {
    return line.equals("#") || line.startsWith("# ");
  }

  /**
   * Reads the file as a table if a line names a {@code node} column, and returns whether one does.
   * The number is in the column of that name, or else in the only column besides layer and node.
   */
  boolean readTable(@Nullable String numberColumn, RowSink sink) {
    for (int line = 0; line < lines.size(); line++) {
      String lowerCase = lines.get(line).toLowerCase(Locale.ROOT);
      for (int i = 0; i < 3 && lowerCase.contains("node"); i++) {
        char separator = ",;\t".charAt(i);
        List<String> columns = new ArrayList<>();
        for (String cell : lowerCase.split(String.valueOf(separator), -1)) {
          columns.add(cell.replace("\"", "").strip());
        }
        if (columns.contains("node")) {
          int number = numberColumn == null ? -1 : findNumber(columns, numberColumn, line + 1);
          readRows(
              separator,
              line + 1,
              new int[] {columns.indexOf("layer"), columns.indexOf("node"), number},
              sink);
          return true;
        }
      }
    }
    return false;
  }

  private int findNumber(List<String> columns, String name, int line) {
    List<String> others =
        columns.stream().filter(column -> !List.of("layer", "node", "").contains(column)).toList();
    if (!others.contains(name) && others.size() != 1) {
      throw file.errorOnLine(line, "there is no column '" + name + "'; name one so");
    }
    return columns.indexOf(others.contains(name) ? name : others.get(0));
  }

  private void readRows(char separator, int headerLine, int[] columns, RowSink sink) {
    int headerWidth = lines.get(headerLine - 1).split(String.valueOf(separator), -1).length;
    long line = headerLine;
    try {
      for (CsvRecord row :
          CsvReader.builder()
              .fieldSeparator(separator)
              .allowExtraFields(true)
              .allowMissingFields(true)
              .ofCsvRecord(text)) {
        line = row.getStartingLineNumber();
        // By the raw line, since a quoted # is a name.
        if (line <= headerLine
            || String.join("", row.getFields()).isBlank()
            || isComment(lines.get((int) line - 1))) {
          continue;
        }
        if (row.getFieldCount() <= Math.max(columns[0], Math.max(columns[1], columns[2]))) {
          throw file.errorOnLine(
              line, "the row has no layer and node, or is cut short; complete or remove it");
        }
        if (columns[2] >= 0
            && row.getFields().stream().skip(headerWidth).anyMatch(extra -> !extra.isBlank())) {
          throw file.errorOnLine(
              line,
              "the row has more cells than the header; write numbers with a decimal point, and"
                  + " quote names with commas");
        }
        sink.accept(
            line,
            columns[0] < 0 ? null : CsvCells.restore(row.getField(columns[0])),
            CsvCells.restore(row.getField(columns[1])),
            columns[2] < 0 ? null : row.getField(columns[2]).strip(),
            separator != ',');
      }
    } catch (CsvParseException e) {
      throw file.errorOnLine(line + 1, "the row is not valid CSV; check its quotes");
    }
  }

  /** The vertex that a row names; with no layer or {@code *}, the node's vertex in every layer. */
  int[] find(long line, @Nullable String layerCell, String nodeCell) {
    String layer =
        layerCell == null || vertices.findLayer(layerCell).isPresent()
            ? layerCell
            : layerCell.strip();
    if (layer == null || (layer.equals(EVERY_LAYER) && vertices.findLayer(layer).isEmpty())) {
      int[] exact = vertices.findNode(nodeCell);
      int[] found = exact.length > 0 ? exact : vertices.findNode(nodeCell.strip());
      if (found.length == 0) {
        throw unknown(line, "there is no node " + Text.quote(nodeCell));
      }
      return found;
    }
    if (vertices.findLayer(layer).isEmpty()) {
      List<String> known = vertices.layers().stream().limit(LAYERS_NAMED).map(Layer::name).toList();
      throw file.errorOnLine(
          line,
          "unknown layer "
              + Text.quote(layer)
              + "; the network has "
              + Text.printable(String.join(", ", known))
              + (vertices.layerCount() > LAYERS_NAMED ? " and more" : ""));
    }
    OptionalInt exact = vertices.find(layer, nodeCell);
    OptionalInt vertex = exact.isPresent() ? exact : vertices.find(layer, nodeCell.strip());
    return new int[] {
      vertex.orElseThrow(
          () ->
              unknown(line, "layer " + Text.quote(layer) + " has no node " + Text.quote(nodeCell)))
    };
  }

  private InvalidInputException unknown(long line, String problem) {
    return file.errorOnLine(
        line, "unknown " + noun + ": " + problem + "; check that the file belongs to this network");
  }
}
