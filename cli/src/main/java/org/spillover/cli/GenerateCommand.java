package org.spillover.cli;

import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(
    name = "generate",
    description = "Write a synthetic network.",
    subcommands = PowerLawCommand.class,
    footer = {
      "",
      "Example:",
      "  spillover generate power-law --vertices 60000 --edges 650000 --out out/network"
    })
final class GenerateCommand {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;
}
