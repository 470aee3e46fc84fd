package org.spillover.report;

/** Keeps users' text as text in HTML and SVG. */
final class Markup {
  private Markup() {}

  static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char character = text.charAt(i);
      switch (character) {
        case '<' -> escaped.append("&lt;");
        case '>' -> escaped.append("&gt;");
        case '&' -> escaped.append("&amp;");
        case '"' -> escaped.append("&quot;");
        case '\'' -> escaped.append("&#39;");
        // XML has no way to write the other control characters.
        default ->
            escaped.append(
                (character < ' ' && character != '\n') || character >= 0xFFFE ? '?' : character);
      }
    }
    return escaped.toString();
  }
}
