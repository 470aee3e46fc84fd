/** Drawings, charts and reports that need no display or network, and no fonts but for PNG. */
@NullMarked
package org.spillover.report;

import org.jspecify.annotations.NullMarked;
