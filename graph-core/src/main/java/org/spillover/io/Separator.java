package org.spillover.io;

/** What stands between the cells of a row, in the order in which they are tried. */
enum Separator {
  TAB('\t', "tabs"),
  SEMICOLON(';', "semicolons"),
  COMMA(',', "commas"),
  BAR('|', "bars"),
  /** Any run of spaces and tabs. */
  SPACE(' ', "spaces");

  static final char NO_BREAK_SPACE = 0xA0;

  final char character;
  final String plural;

  Separator(char character, String plural) {
    this.character = character;
    this.plural = plural;
  }

  boolean is(int other) {
    return other == character || (this == SPACE && (other == '\t' || other == NO_BREAK_SPACE));
  }
}
