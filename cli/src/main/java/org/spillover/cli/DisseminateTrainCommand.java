package org.spillover.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.spillover.Text;
import org.spillover.io.Location;
import org.spillover.ml.dissemination.RelaySettings;
import org.spillover.ml.dissemination.RelayTrainer;
import org.spillover.ml.dissemination.TrainingGraphs;
import org.spillover.ml.nn.Curve;
import org.spillover.report.Chart;
import org.spillover.report.Page;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(
    name = "train",
    description = "Train a relay policy, on generated graphs or on a layer of a network.",
    footer = {
      "",
      "Example:",
      "  spillover disseminate train --policy l-dgn --epochs 4 --out out/policy"
    })
final class DisseminateTrainCommand extends RelayLearningCommand {
  @Option(
      names = "--resume",
      order = -7,
      description = "Go on from an interrupted run's checkpoint.")
  boolean resume;

  @Override
  void learn(
      Workspace workspace,
      TrainingGraphs graphs,
      RelaySettings settings,
      Location folder,
      PrintWriter out)
      throws IOException {
    if (master != null && own.graph == null) {
      workspace.console.note("--master has no effect without --graph: training runs on one thread");
    }
    String backend = workspace.startLearning(device);
    long start = System.nanoTime();
    RelayTrainer.Result result =
        RelayTrainer.train(graphs, settings, folder, resume, workspace.console);
    JsonObject report = report(graphs, settings, result.validation());
    report.addProperty("bestEpoch", result.bestEpoch());
    report.addProperty("seconds", Text.round((System.nanoTime() - start) / 1e9, 1));
    report.addProperty("backend", backend);
    String summary = "epoch " + result.bestEpoch() + " did best: " + describe(result.validation());
    String used = Output.json(report.get("settings"));
    Page page = new Page("Training " + policy);
    page.paragraph("Of " + result.curve().length() + ", " + summary + ".")
        .charts(charts(result.curve()))
        .folded("Settings", () -> page.preformatted(used));
    Output.writeText(folder.child("curve.csv"), TrainingReport.csv("epoch", result.curve()));
    Output.writeText(folder.child("curve.html"), page.html());
    Output.writeText(folder.child("policy.json"), Output.json(report));
    if (json) {
      out.print(Output.json(report));
    } else {
      out.println(summary);
      out.println("wrote " + folder.child("policy.bin") + ", with its figures and its curves");
    }
  }

  private List<Chart> charts(Curve curve) {
    List<Chart> charts = new ArrayList<>();
    for (int figure = 0; figure < curve.names().size(); figure++) {
      String name = curve.names().get(figure).replace("PerNode", " a node");
      Chart chart = new Chart(name, "epoch", name);
      for (int epoch = 0; epoch < curve.length(); epoch++) {
        chart.add(policy, epoch + 1, curve.value(epoch, figure));
      }
      charts.add(chart);
    }
    return charts;
  }
}
