/** Figures that describe a network. */
@NullMarked
package org.spillover.measures;

import org.jspecify.annotations.NullMarked;
