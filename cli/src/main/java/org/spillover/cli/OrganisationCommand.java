package org.spillover.cli;

import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(
    name = "organisation",
    description = "Benchmark graph models on a synthetic organisation whose truth is known.",
    subcommands = {
      OrganisationTrainCommand.class,
      OrganisationLinksCommand.class,
      OrganisationGenerateCommand.class,
      OrganisationValidateCommand.class,
      OrganisationDiagnoseCommand.class,
    },
    footer = {
      "",
      "The data is synthetic and for defensive research, not for judging real people.",
      "",
      "Example:",
      "  spillover organisation run --preset baseline --random-seed 1 --out out/baseline-1"
    })
final class OrganisationCommand {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;
}
