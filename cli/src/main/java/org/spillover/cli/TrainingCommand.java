package org.spillover.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spillover.InvalidInputException;
import org.spillover.Text;
import org.spillover.io.Location;
import org.spillover.io.NumberReader;
import org.spillover.io.WholeOutput;
import org.spillover.ml.lgqim.LgqimSettings;
import org.spillover.ml.lgqim.LgqimTrainer;
import org.spillover.ml.lgqim.Parameter;
import org.spillover.ml.lgqim.TrainingNetwork;
import org.spillover.ml.lgqim.TrainingResult;
import org.spillover.network.MultilayerNetwork;
import org.spillover.sampling.SamplingEngine;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** What {@code train gnn} and {@code train qnet} share. */
abstract class TrainingCommand extends NetworkCommand {
  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description =
          "default, or paper (as published). The Q-network follows the GNN's unless told.")
  @Nullable String preset;

  @Option(
      names = "--also-graph",
      paramLabel = "PATH",
      showDefaultValue = CommandLine.Help.Visibility.NEVER,
      description = "Another network to learn from; may be repeated.")
  List<String> moreGraphs = new ArrayList<>();

  @Option(
      names = "--scores",
      paramLabel = "FILE",
      description = "The true scores of --graph, such as a node_score.txt, in place of RR sets.")
  @Nullable String scoresPath;

  @Option(
      names = "--device",
      paramLabel = "NAME",
      description = "auto, cpu, or gpu (needs a build with -Pcuda).")
  String device;

  @Option(names = "--random-seed", paramLabel = "N", description = "Where the random draws start.")
  long randomSeed;

  @Option(names = "--resume", description = "Go on from an interrupted run's checkpoint.")
  boolean resume;

  abstract String folderPath();

  /** {@code gnn} or {@code qnet}. */
  abstract String part();

  abstract String defaultPreset(Location folder) throws IOException;

  /** The parameters that flags can give, and their values or null. */
  abstract void addParameters(Map<Parameter, @Nullable Number> given);

  abstract TrainingResult train(LgqimTrainer trainer, Location folder) throws IOException;

  @Override
  final void run(Workspace workspace, PrintWriter out) throws IOException {
    Location folder = workspace.locate(folderPath());
    WholeOutput.checkFolder(folder);
    LgqimSettings settings =
        LgqimSettings.preset(preset != null ? preset : defaultPreset(folder))
            .withRandomSeed(randomSeed);
    Map<Parameter, @Nullable Number> given = new EnumMap<>(Parameter.class);
    addParameters(given);
    for (Map.Entry<Parameter, @Nullable Number> entry : given.entrySet()) {
      settings =
          entry.getValue() == null
              ? settings
              : settings.with(entry.getKey(), entry.getValue().doubleValue());
    }
    String backend = workspace.startLearning(device);
    List<SamplingEngine> engines = new ArrayList<>();
    try {
      List<TrainingNetwork> networks = new ArrayList<>();
      for (int i = 0; i <= moreGraphs.size(); i++) {
        String path = i == 0 ? graph : moreGraphs.get(i - 1);
        MultilayerNetwork network = workspace.readBesideEngine(this, path);
        engines.add(workspace.open(this, path, network));
        TrainingNetwork training = new TrainingNetwork(network, engines.get(i));
        networks.add(
            i > 0 || scoresPath == null
                ? training
                : training.withScores(readScores(workspace.locate(scoresPath), network)));
      }
      WholeOutput.checkWritable(folder);
      long start = System.nanoTime();
      TrainingResult result =
          train(new LgqimTrainer(networks, settings, threads, workspace.console), folder);
      JsonObject report =
          TrainingReport.write(
              folder, part(), result, settings, backend, (System.nanoTime() - start) / 1e9);
      if (json) {
        out.print(Output.json(report));
      } else {
        result
            .figures()
            .keySet()
            .forEach(
                name ->
                    out.println(
                        name
                            + " "
                            + (report.get(name).isJsonNull()
                                ? "undefined"
                                : report.get(name).getAsString())));
        out.println("wrote " + folder.child(part() + ".bin") + ", with its figures and its curve");
      }
    } finally {
      engines.forEach(SamplingEngine::close);
    }
  }

  private double[] readScores(Location file, MultilayerNetwork network) throws IOException {
    double[] scores = NumberReader.read(file, network.vertices(), "score", input.charset());
    for (int vertex = 0; vertex < scores.length; vertex++) {
      if (Double.isNaN(scores[vertex])) {
        throw new InvalidInputException(
            file
                + " has no score for "
                + Text.printable(network.vertices().label(vertex))
                + "; write it again with 'score', or leave out --scores");
      }
    }
    return scores;
  }
}
