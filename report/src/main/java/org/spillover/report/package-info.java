/** Charts and reports that need no display, fonts or network. */
@NullMarked
package org.spillover.report;

import org.jspecify.annotations.NullMarked;
