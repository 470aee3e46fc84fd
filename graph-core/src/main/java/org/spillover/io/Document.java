package org.spillover.io;

import org.spillover.Internal;
import org.spillover.network.NetworkBuilder;

/** A file that one thread has read whole. */
@Internal
public record Document(NetworkFormat format, NetworkBuilder builder) implements NetworkSource {}
