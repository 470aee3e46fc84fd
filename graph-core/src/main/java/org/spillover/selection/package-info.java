/** Choosing seeds: greedy coverage, STARIM and its certificate. */
@NullMarked
package org.spillover.selection;

import org.jspecify.annotations.NullMarked;
