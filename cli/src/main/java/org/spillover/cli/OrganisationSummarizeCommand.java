package org.spillover.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.spillover.io.Location;
import org.spillover.io.NetworkReader;
import org.spillover.io.WholeOutput;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
    name = "summarize",
    description = "Tabulate and plot the means and deviations of several runs, by preset.",
    footer = {
      "",
      "Example:",
      "  spillover organisation summarize out/baseline-1 out/baseline-2 --out out/summary"
    })
final class OrganisationSummarizeCommand extends Command {
  @Parameters(
      arity = "1..*",
      paramLabel = "DIR",
      showDefaultValue = CommandLine.Help.Visibility.NEVER,
      description = "The folder of a run, or a folder of such folders.")
  List<String> paths;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for summary.html, summary.csv and runs.csv.")
  String outPath;

  @Override
  void run(Workspace workspace, PrintWriter out) throws IOException {
    Location folder = workspace.locate(outPath);
    WholeOutput.checkFolder(folder);
    RunGroups groups = new RunGroups();
    for (String path : paths) {
      for (Location file : metricsIn(workspace.locate(path))) {
        groups.add(file, workspace.console);
      }
    }
    WholeOutput.checkWritable(folder);
    WholeOutput.folder(folder, name -> false, RunGroups.PAGE, groups::write);
    workspace.console.step("wrote " + folder);
    if (json) {
      out.print(Output.json(groups.json()));
    } else {
      groups.print(out);
    }
  }

  private static List<Location> metricsIn(Location place) throws IOException {
    NetworkReader.checkExists(place);
    if (!place.isFolder()) {
      return List.of(place);
    }
    List<Location> found = new ArrayList<>();
    Location own = place.child(OrganisationMetrics.FILE);
    for (String name : own.exists() ? List.<String>of() : new TreeSet<>(place.list())) {
      Location file = place.child(name).child(OrganisationMetrics.FILE);
      if (!WholeOutput.isDraft(name) && place.child(name).isFolder() && file.exists()) {
        found.add(file);
      }
    }
    return found.isEmpty() ? List.of(own) : found;
  }
}
