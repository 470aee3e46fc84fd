/** The command line. A command parses, calls the library and prints. */
@NullMarked
package org.spillover.cli;

import org.jspecify.annotations.NullMarked;
