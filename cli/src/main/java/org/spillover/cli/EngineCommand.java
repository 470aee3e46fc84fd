package org.spillover.cli;

import org.jspecify.annotations.Nullable;
import org.spillover.io.NetworkReader;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that reads networks, on some engine. */
abstract class EngineCommand extends Command {
  enum Engine {
    AUTO,
    THREADS,
    BROADCAST,
    PARTITIONED
  }

  @Mixin InputOptions input = new InputOptions();

  @Option(
      names = "--engine",
      order = LATE + 1,
      paramLabel = "NAME",
      description = "auto, threads, or on Spark broadcast or partitioned. The result is the same.")
  Engine engine;

  @Option(
      names = "--partitions",
      order = LATE + 2,
      paramLabel = "N",
      description = "Shards of the network on Spark; by default from the executors' memory.")
  @Nullable Integer partitions;

  /** Whether the command has a use for attributes, which are slow to read from large tables. */
  boolean usesAttributes() {
    return false;
  }

  final NetworkReader reader() {
    return input.reader().withAttributes(usesAttributes()).withThreads(threads);
  }
}
