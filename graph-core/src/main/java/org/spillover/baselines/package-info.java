/** The methods that STARIM is compared with. */
@NullMarked
package org.spillover.baselines;

import org.jspecify.annotations.NullMarked;
