package org.spillover.io;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.OutputStream;

/** Keeps names that a spreadsheet would run as formulas as text, in a way that can be undone. */
final class CsvCells {
  private static final String FORMULA_STARTS = "=+-@\t\r";

  private CsvCells() {}

  static CsvWriter writer(OutputStream out) {
    return CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
  }

  static String protect(String name) {
    return isFormulaAfterQuotes(name) ? "'" + name : name;
  }

  static String restore(String cell) {
    return cell.startsWith("'") && isFormulaAfterQuotes(cell) ? cell.substring(1) : cell;
  }

  private static boolean isFormulaAfterQuotes(String text) {
    int first = 0;
    while (first < text.length() && text.charAt(first) == '\'') {
      first++;
    }
    return first < text.length() && FORMULA_STARTS.indexOf(text.charAt(first)) >= 0;
  }
}
