/** RR sets: the kernel, the engine interface, the threads engine and the estimators. */
@NullMarked
package org.spillover.sampling;

import org.jspecify.annotations.NullMarked;
