package org.spillover.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import org.spillover.Text;
import org.spillover.io.Location;
import org.spillover.ml.dissemination.RelayParameter;
import org.spillover.ml.dissemination.RelaySettings;
import org.spillover.ml.dissemination.RelayTuning;
import org.spillover.ml.dissemination.TrainingGraphs;
import org.spillover.ml.dissemination.Validation;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(
    name = "tune",
    description = "Search for a relay policy's hyper-parameters. Those that are given stay fixed.",
    footer = {
      "",
      "Example:",
      "  spillover disseminate tune --policy hl-dgn --trials 9 --epochs 2 --out out/search",
      "  spillover disseminate train --config out/search/best.conf --out out/policy"
    })
final class DisseminateTuneCommand extends RelayLearningCommand {
  @Option(
      names = "--trials",
      order = -7,
      paramLabel = "N",
      description = "Settings to try. After each stage the best third go on.")
  int trials = 27;

  @Override
  void learn(
      Workspace workspace,
      TrainingGraphs graphs,
      RelaySettings settings,
      Location folder,
      PrintWriter out)
      throws IOException {
    RelayTuning tuning = new RelayTuning(settings, parameters.given().keySet(), trials);
    workspace.startLearning(device);
    RelayTuning.Result result =
        tuning.run(graphs, runs -> workspace.runAll(this, runs), workspace.console);
    RelayTuning.Outcome best = result.best();
    Output.writeText(folder.child("trials.csv"), csv(result.outcomes(), tuning.searched()));
    Output.writeText(folder.child("best.conf"), conf(best.settings()));
    if (json) {
      JsonObject report = report(graphs, best.settings(), best.validation());
      report.addProperty("bestTrial", best.trial());
      out.print(Output.json(report));
    } else {
      out.println("trial " + best.trial() + " did best: " + describe(best.validation()));
      out.println("wrote " + folder.child("best.conf") + " and trials.csv");
    }
  }

  private static String csv(List<RelayTuning.Outcome> outcomes, List<RelayParameter> searched) {
    StringBuilder csv = new StringBuilder("stage,trial,episodes,coverage,messagesPerNode,score");
    searched.forEach(parameter -> csv.append(',').append(parameter.key()));
    for (RelayTuning.Outcome outcome : outcomes) {
      csv.append("\n" + outcome.stage() + "," + outcome.trial() + "," + outcome.episodes());
      Validation figures = outcome.validation();
      for (double value : List.of(figures.coverage(), figures.messagesPerNode(), figures.score())) {
        csv.append(',').append(Double.isFinite(value) ? Text.fixed(value, 6) : "");
      }
      Map<String, String> facts = outcome.settings().facts();
      searched.forEach(parameter -> csv.append(',').append(facts.get(parameter.key())));
    }
    return csv.append('\n').toString();
  }

  private String conf(RelaySettings settings) {
    StringBuilder conf = new StringBuilder("# For 'spillover disseminate train --config'");
    conf.append(own.graph == null ? "" : ", with the search's --graph and --layer");
    conf.append(".\ndisseminate {\n");
    settings.facts().forEach((name, value) -> conf.append("  " + name + " = " + value + "\n"));
    if (nodes != null) {
      conf.append("  nodes = " + nodes + "\n");
    }
    return conf.append("}\n").toString();
  }
}
