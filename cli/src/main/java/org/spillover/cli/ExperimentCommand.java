package org.spillover.cli;

import com.google.gson.JsonObject;
import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.spillover.InvalidInputException;
import org.spillover.Text;
import org.spillover.io.Location;
import org.spillover.io.ResultWriter;
import org.spillover.io.WholeOutput;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(
    name = "experiment",
    description = "Compare algorithms over networks and settings, in a table and a report.",
    footer = {"", "Example:", "  spillover experiment conf/quick-start.conf --out out/quick-start"})
final class ExperimentCommand extends EngineCommand {
  @CommandLine.Parameters(
      paramLabel = "FILE",
      description = "The experiment: networks, algorithms, k, epsilon and repeats.")
  String file;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the results. Cells that are finished in it are skipped.")
  String outPath;

  @Option(
      names = "--device",
      paramLabel = "NAME",
      description = "For lgqim: auto, cpu, or gpu (needs a build with -Pcuda).")
  String device;

  @Override
  void run(Workspace workspace, PrintWriter out) throws IOException {
    ExperimentPlan plan = ExperimentPlan.read(Path.of(file));
    master = master != null || Workspace.isSubmitted() ? master : plan.optional("master");
    input.fillIn(plan::optional);
    reader();
    Location folder = workspace.locate(outPath);
    WholeOutput.checkFolder(folder);
    WholeOutput.checkWritable(folder);
    Closeable lock =
        folder
            .child(".lock")
            .tryLock()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "another experiment is writing to "
                            + folder
                            + "; wait for it, or choose another --out"));
    try (lock) {
      List<CellResult> results = new ArrayList<>();
      plan.networks.forEach(
          (name, path) -> results.addAll(runNetwork(workspace, plan, folder, name, path)));
      List<List<String>> rows = new ArrayList<>(List.of(CellResult.COLUMNS));
      results.forEach(result -> rows.add(result.row()));
      ResultWriter.writeTable(folder.child("results.csv"), rows);
      Output.writeText(
          folder.child(RunReport.PAGE), new ExperimentPage(plan, folder, results).html());
      long unfinished = results.stream().filter(result -> !result.isFinished()).count();
      print(out, rows, folder, unfinished);
      if (unfinished > 0) {
        throw new Failures.Incomplete(
            unfinished
                + " of "
                + results.size()
                + " cells failed or timed out; results.csv says why, and the same command tries"
                + " them again");
      }
    }
  }

  private List<CellResult> runNetwork(
      Workspace workspace, ExperimentPlan plan, Location folder, String name, String path) {
    List<Cell> cells = plan.cells(name);
    List<CellResult> results = new ArrayList<>();
    try (NetworkCells network = new NetworkCells(workspace, this, plan, folder, path)) {
      for (Cell cell : cells) {
        CellResult earlier = network.finished(cell);
        CellResult result = earlier != null ? earlier : network.run(cell);
        results.add(result);
        String outcome =
            result.isFinished()
                ? "spread " + Text.fixed(result.judged("spread"), 1)
                : result.status() + ": " + result.error();
        workspace.console.step(
            cell + (earlier != null ? " is finished already, " : ": ") + outcome);
      }
    } catch (Exception | OutOfMemoryError e) {
      String error = Failures.describe(e);
      workspace.console.note(name + " failed: " + error);
      cells.stream()
          .skip(results.size())
          .toList()
          .forEach(cell -> results.add(CellResult.unfinished(cell, "failed", error)));
    }
    return results;
  }

  private void print(PrintWriter out, List<List<String>> rows, Location folder, long unfinished)
      throws IOException {
    if (json) {
      JsonObject summary = new JsonObject();
      summary.addProperty("out", folder.toString());
      summary.addProperty("cells", rows.size() - 1);
      summary.addProperty("unfinished", unfinished);
      out.print(Output.json(summary));
    } else {
      Output.table(
          out,
          rows.stream()
              .map(
                  row ->
                      List.of(
                          row.get(0),
                          row.get(1),
                          row.get(2),
                          row.get(3),
                          row.get(4),
                          row.get(5),
                          row.get(6),
                          row.get(10)))
              .toList());
      out.println("wrote " + folder.child("results.csv") + " and " + RunReport.PAGE);
    }
  }
}
