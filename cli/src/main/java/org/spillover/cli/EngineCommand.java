package org.spillover.cli;

import org.jspecify.annotations.Nullable;
import org.spillover.network.Weighting;
import picocli.CommandLine.Option;

/** A command that reads networks, on some engine. */
abstract class EngineCommand extends Command {
  enum Engine {
    AUTO,
    THREADS,
    BROADCAST,
    PARTITIONED
  }

  @Option(
      names = "--weights",
      order = LATE,
      paramLabel = "RULE",
      description =
          "How the file's weights become chances: auto or given (as they are), normalize,"
              + " weighted-cascade or uniform:P.")
  String weights;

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

  Weighting weighting() {
    return weights.equals("auto") ? Weighting.GIVEN : Weighting.parse(weights);
  }
}
