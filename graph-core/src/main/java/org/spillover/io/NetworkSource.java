package org.spillover.io;

import org.spillover.Internal;

/** An opened file, before any option acts on its edges. */
@Internal
public sealed interface NetworkSource permits Document, EdgeSource, PackedNetwork {
  NetworkFormat format();
}
