/** What every other package shares: errors, progress, threads and keyed random draws. */
@NullMarked
package org.spillover;

import org.jspecify.annotations.NullMarked;
