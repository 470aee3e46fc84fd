/** JMH benchmarks, and whole-process comparisons. */
@NullMarked
package org.spillover.benchmarks;

import org.jspecify.annotations.NullMarked;
