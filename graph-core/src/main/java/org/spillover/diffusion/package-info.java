/** The hybrid model run forwards, and estimates of spread. */
@NullMarked
package org.spillover.diffusion;

import org.jspecify.annotations.NullMarked;
