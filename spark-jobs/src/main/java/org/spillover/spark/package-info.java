/** Networks on Spark: loading, the broadcast engine and Hadoop storage. */
@NullMarked
package org.spillover.spark;

import org.jspecify.annotations.NullMarked;
