package org.spillover.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** Runs whole processes side by side, and writes tables and a plot. Needs GNU time. */
@CommandLine.Command(
    name = "benchmarks/run",
    mixinStandardHelpOptions = true,
    showDefaultValues = true)
public final class Comparison implements Callable<Integer> {
  enum Suite {
    REFERENCE,
    SUBSIM,
    QUALITY,
    PHASES,
    LOADING,
    LARGE
  }

  @CommandLine.Parameters(
      arity = "1..*",
      paramLabel = "SUITE",
      description = "${COMPLETION-CANDIDATES}, in any case.")
  List<Suite> suites;

  @Option(names = "--reference", paramLabel = "BINARY", description = "The paper's STARIM program.")
  @Nullable Path reference;

  @Option(names = "--subsim", paramLabel = "BINARY", description = "The SUBSIM program.")
  @Nullable Path subsim;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Holds Citeseer, ff-tw-yt and Moscow as MLIM folders.")
  @Nullable Path data;

  @Option(
      names = "--work",
      paramLabel = "DIR",
      description = "Keeps the stand-ins, about 3 GB, and each trial's output.")
  Path work = Path.of("out", "benchmark-work");

  @Option(names = "--out", paramLabel = "DIR", description = "For results.md and the plot.")
  Path out = Path.of("out", "benchmark");

  @Option(names = "--repeats", paramLabel = "N", description = "Runs of each program.")
  int repeats = 5;

  @CommandLine.Spec CommandLine.Model.CommandSpec spec;

  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Comparison()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Bench bench = new Bench(work.toAbsolutePath(), Math.max(1, repeats));
    for (Suite suite : suites) {
      switch (suite) {
        case REFERENCE ->
            PeerSuites.reference(bench, given("--reference", reference), given("--data", data));
        case SUBSIM -> PeerSuites.subsim(bench, given("--subsim", subsim));
        case QUALITY -> OwnSuites.quality(bench, given("--data", data));
        case PHASES -> OwnSuites.phases(bench, given("--data", data));
        case LOADING -> OwnSuites.loading(bench);
        case LARGE -> OwnSuites.standIns(bench);
      }
      bench.write(out);
    }
    return 0;
  }

  private Path given(String flag, @Nullable Path path) {
    if (path == null || !Files.exists(path)) {
      throw new CommandLine.ParameterException(
          spec.commandLine(), "this suite needs " + flag + " with a path that exists");
    }
    return path.toAbsolutePath();
  }
}
