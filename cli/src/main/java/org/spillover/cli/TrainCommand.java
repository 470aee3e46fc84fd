package org.spillover.cli;

import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(
    name = "train",
    description = "Train LGQIM: first its GNN, and then its Q-network.",
    subcommands = {TrainGnnCommand.class, TrainQnetCommand.class},
    footer = {
      "",
      "Example:",
      "  spillover train gnn --graph datasets-sample/three-platforms --out out/model",
      "  spillover train qnet --graph datasets-sample/three-platforms -k 20 --model out/model"
    })
final class TrainCommand {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;
}
