package org.spillover.cli;

import picocli.CommandLine.Option;

/** A command on one network. */
abstract class NetworkCommand extends EngineCommand {
  @Option(
      names = "--graph",
      order = -2,
      required = true,
      paramLabel = "PATH",
      description = "The network: a file or folder in any --format, at a path or a Hadoop URI.")
  String graph;
}
