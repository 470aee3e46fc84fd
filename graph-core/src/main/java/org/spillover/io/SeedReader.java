package org.spillover.io;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.spillover.IntList;
import org.spillover.Text;
import org.spillover.network.Layer;
import org.spillover.network.Vertices;

/**
 * Reads seeds from a table with {@code layer} and {@code node} columns, such as seeds.csv; from
 * {@code (layer,node)} lines; or from a count followed by {@code layer,node} lines.
 */
public final class SeedReader {
  private static final int LAYERS_NAMED = 12;

  private final TextFile file;
  private final Vertices vertices;
  private final IntList seeds = new IntList();
  private final BitSet seen = new BitSet();

  private SeedReader(TextFile file, Vertices vertices) {
    this.file = file;
    this.vertices = vertices;
  }

  /** The seeds' vertex numbers in the file's order; a repeated seed counts once. */
  public static int[] read(Location location, Vertices vertices) throws IOException {
    SeedReader reader = new SeedReader(TextFile.open(location, "check the seeds' path"), vertices);
    String text = reader.file.readString();
    List<String> lines = text.lines().toList();
    if (!reader.readAsTable(text, lines)) {
      reader.readPairs(lines);
    }
    if (reader.seeds.size() == 0) {
      throw reader.file.error("the file lists no seed; write one '(layer,node)' a line");
    }
    return reader.seeds.toArray();
  }

  private boolean readAsTable(String text, List<String> lines) {
    for (int line = 0; line < lines.size(); line++) {
      String lowerCase = lines.get(line).toLowerCase(Locale.ROOT);
      if (lowerCase.contains("layer") && lowerCase.contains("node")) {
        for (char separator : new char[] {',', ';', '\t'}) {
          List<String> columns = new ArrayList<>();
          for (String cell : lowerCase.split(String.valueOf(separator), -1)) {
            columns.add(cell.replace("\"", "").strip());
          }
          if (columns.contains("layer") && columns.contains("node")) {
            readTable(text, lines, separator, line + 1, columns);
            return true;
          }
        }
      }
    }
    return false;
  }

  private void readTable(
      String text, List<String> lines, char separator, int headerLine, List<String> columns) {
    int layer = columns.indexOf("layer");
    int node = columns.indexOf("node");
    long line = headerLine;
    try {
      for (CsvRecord row :
          CsvReader.builder()
              .fieldSeparator(separator)
              .allowExtraFields(true)
              .allowMissingFields(true)
              .ofCsvRecord(text)) {
        line = row.getStartingLineNumber();
        String whole = String.join("", row.getFields()).strip();
        // In quotes, # is a name like any other.
        boolean comment = isComment(row.getField(0)) && lines.get((int) line - 1).startsWith("#");
        if (line <= headerLine || whole.isEmpty() || comment) {
          continue;
        }
        if (row.getFieldCount() <= Math.max(layer, node)) {
          throw file.errorOnLine(line, "the row has no layer and node; complete or remove it");
        }
        add(line, CsvCells.restore(row.getField(layer)), CsvCells.restore(row.getField(node)));
      }
    } catch (CsvParseException e) {
      throw file.errorOnLine(line + 1, "the row is not valid CSV; check its quotes");
    }
  }

  private void readPairs(List<String> lines) {
    long stated = -1;
    int rows = 0;
    for (int index = 0; index < lines.size(); index++) {
      String line = lines.get(index).strip();
      // The reference program frames its figures in dashes and bars above its seeds.
      if (line.isEmpty() || isComment(line) || line.startsWith("---") || line.startsWith("|")) {
        continue;
      }
      if (rows == 0 && stated < 0 && LineScanner.parseCount(line) >= 0) {
        stated = LineScanner.parseCount(line);
        continue;
      }
      boolean bracketed = line.startsWith("(") && line.endsWith(")");
      String pair = bracketed ? line.substring(1, line.length() - 1) : line;
      int comma = pair.indexOf(',');
      if (comma < 0 || (line.startsWith("(") && !bracketed)) {
        throw file.errorOnLine(
            index + 1,
            "found "
                + Text.quote(line)
                + "; write '(layer,node)', or a table with the columns layer and node");
      }
      add(index + 1, pair.substring(0, comma), pair.substring(comma + 1));
      rows++;
    }
    if (stated >= 0 && stated != rows) {
      throw file.error(
          "the first line says "
              + stated
              + " seeds, but "
              + rows
              + " follow; correct the count, or copy the file again");
    }
  }

  private static boolean isComment(String line) {
    return line.equals("#") || line.startsWith("# ");
  }

  private void add(long line, String layerCell, String nodeCell) {
    String layer = vertices.findLayer(layerCell).isPresent() ? layerCell : layerCell.strip();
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
    if (vertex.isEmpty()) {
      throw file.errorOnLine(
          line,
          "unknown seed: layer "
              + Text.quote(layer)
              + " has no node "
              + Text.quote(nodeCell)
              + "; check that the seeds belong to this network");
    }
    if (!seen.get(vertex.getAsInt())) {
      seen.set(vertex.getAsInt());
      seeds.add(vertex.getAsInt());
    }
  }
}
