/** The formats that need large libraries: JSON, Arrow and Parquet files, and JGraphT's graphs. */
@NullMarked
package org.spillover.formats;

import org.jspecify.annotations.NullMarked;
