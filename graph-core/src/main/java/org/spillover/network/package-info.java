/** The immutable multilayer network, and how it is put together. */
@NullMarked
package org.spillover.network;

import org.jspecify.annotations.NullMarked;
