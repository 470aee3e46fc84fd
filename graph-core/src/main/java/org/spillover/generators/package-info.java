/** Synthetic networks. */
@NullMarked
package org.spillover.generators;

import org.jspecify.annotations.NullMarked;
