package org.spillover.io;

import java.io.IOException;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spillover.InvalidInputException;
import org.spillover.Text;
import org.spillover.network.Vertices;

/**
 * Reads a number for each of some vertices: scores, values or costs. The file is a table with a
 * {@code node} column and perhaps a {@code layer} column; or has no header and the lines {@code
 * (layer,node) number}, {@code layer,node,number} or {@code node,number}. A row without a layer
 * holds for the node in every layer.
 */
public final class NumberReader {
  private static final Pattern BRACKETED = Pattern.compile("\\(([^,]*),(.*)\\)[ \t]+(\\S+)");
  private static final Pattern THOUSANDS_OR_DECIMALS = Pattern.compile("[1-9]\\d{0,2}[,.]\\d{3}");

  private final VertexRows rows;
  private final String name;
  private final double[] numbers;
  private boolean any;
  private boolean hasDecimalPoints;
  private @Nullable InvalidInputException doubt;

  private NumberReader(VertexRows rows, String name, int count) {
    this.rows = rows;
    this.name = name;
    numbers = new double[count];
    Arrays.fill(numbers, Double.NaN);
  }

  /**
   * The numbers by vertex, at least 0, and NaN where the file has none. {@code name} is their
   * column's.
   */
  public static double[] read(Location location, Vertices vertices, String name)
      throws IOException {
    NumberReader reader =
        new NumberReader(new VertexRows(location, vertices, "vertex"), name, vertices.count());
    if (!reader.rows.readTable(name, reader::add)) {
      reader.readLines();
    }
    if (reader.doubt != null && !reader.hasDecimalPoints) {
      throw reader.doubt;
    }
    if (!reader.any) {
      throw reader.rows.file.error(
          "the file has no " + name + "; write a table with the columns node and " + name);
    }
    return reader.numbers;
  }

  private void readLines() {
    int width = 0;
    for (int index = 0; index < rows.lines.size(); index++) {
      String line = rows.lines.get(index).strip();
      if (line.isEmpty() || VertexRows.isComment(line)) {
        continue;
      }
      Matcher bracketed = BRACKETED.matcher(line);
      boolean decimalComma = line.contains(";") || line.contains("\t");
      String[] cells =
          bracketed.matches()
              ? new String[] {bracketed.group(1), bracketed.group(2), bracketed.group(3)}
              : line.split(decimalComma ? "[;\t]" : line.contains(",") ? "," : " +", -1);
      width = width == 0 ? cells.length : width;
      if (cells.length < 2 || cells.length > 3 || cells.length != width) {
        throw rows.file.errorOnLine(
            index + 1,
            "found "
                + Text.quote(line)
                + "; write a table with the columns node and "
                + name
                + ", and perhaps layer");
      }
      add(
          index + 1,
          width == 3 ? cells[0] : null,
          cells[width - 2],
          cells[width - 1].strip(),
          decimalComma);
    }
  }

  private void add(
      long line, @Nullable String layer, String node, @Nullable String cell, boolean decimalComma) {
    String text = cell == null ? "" : cell;
    if (!THOUSANDS_OR_DECIMALS.matcher(text).matches()) {
      hasDecimalPoints |= text.contains(".");
    } else if (text.contains(",")) {
      throw doubtful(line, text);
    } else if (decimalComma && doubt == null) {
      // Where commas may be decimals a point may mark thousands, unless other rows show it does
      // not.
      doubt = doubtful(line, text);
    }
    double number = LineScanner.parseDecimal(decimalComma ? text.replace(',', '.') : text);
    if (!(number >= 0 && number <= Float.MAX_VALUE)) {
      throw rows.file.errorOnLine(
          line, "the " + name + " is " + Text.quote(text) + "; write a plain number of at least 0");
    }
    for (int vertex : rows.find(line, layer, node)) {
      if (!Double.isNaN(numbers[vertex]) && numbers[vertex] != number) {
        throw rows.file.errorOnLine(
            line, "node " + Text.quote(node) + " has another " + name + " above; keep one");
      }
      numbers[vertex] = number;
    }
    any = true;
  }

  private InvalidInputException doubtful(long line, String text) {
    return rows.file.errorOnLine(
        line,
        "the "
            + name
            + " "
            + Text.quote(text)
            + " could have decimals or thousands; write it without a thousands separator, or with a"
            + " fourth decimal");
  }
}
