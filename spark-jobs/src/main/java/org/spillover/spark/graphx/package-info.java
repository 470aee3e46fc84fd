/** All that uses GraphX: the partitioned engine, and statistics at scale. Not API. */
@NullMarked
package org.spillover.spark.graphx;

import org.jspecify.annotations.NullMarked;
