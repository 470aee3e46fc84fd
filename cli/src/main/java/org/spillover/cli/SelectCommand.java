package org.spillover.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spillover.InvalidInputException;
import org.spillover.PhaseClock;
import org.spillover.Text;
import org.spillover.diffusion.Campaign;
import org.spillover.diffusion.EstimateSettings;
import org.spillover.diffusion.SpreadEstimate;
import org.spillover.io.Location;
import org.spillover.io.WholeOutput;
import org.spillover.ml.lgqim.LgqimModel;
import org.spillover.network.MultilayerNetwork;
import org.spillover.sampling.CampaignEngine;
import org.spillover.sampling.SamplingEngine;
import org.spillover.sampling.WholeNetworkEngine;
import org.spillover.selection.Selection;
import org.spillover.selection.Starim;
import org.spillover.selection.StarimSettings;
import org.spillover.selection.StopReason;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(
    name = "select",
    description = "Choose the k vertices of greatest spread, and write them with a report.",
    footer = {
      "",
      "Example:",
      "  spillover select --graph datasets-sample/three-platforms -k 20 --out out/first"
    })
final class SelectCommand extends NetworkCommand {

  @Option(
      names = "-k",
      paramLabel = "N",
      description = "The number of seeds; needed unless there is a --budget.")
  @Nullable Integer k;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the result. An earlier result in it is replaced.")
  String outPath;

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description =
          "starim; lgqim (learned); or a baseline: greedy, ksn, even, deepim, high-degree or"
              + " random.")
  String algorithmName;

  @Option(
      names = "--model",
      paramLabel = "DIR",
      description = "For lgqim: a trained model, in place of the shipped one.")
  @Nullable String modelPath;

  @Option(
      names = "--device",
      paramLabel = "NAME",
      description = "For lgqim: auto, cpu, or gpu (needs a build with -Pcuda).")
  String device;

  @Option(
      names = "--epsilon",
      paramLabel = "E",
      description = "Guarantee 1 - 1/e - E of the best possible spread.")
  double epsilon;

  @Option(
      names = "--delta",
      paramLabel = "D",
      description = "The chance that the guarantee or the interval is wrong.")
  double delta;

  @Option(
      names = "--precision",
      paramLabel = "P",
      description = "Sample until the seeds and their spread are good to about this share.")
  double precision;

  @Option(
      names = "--paper-rule",
      description = "Run STARIM as published: no sentinels, and stop at the worst-case bound.")
  boolean paperRule;

  @Option(names = "--random-seed", paramLabel = "N", description = "Where the random draws start.")
  long randomSeed;

  @Option(
      names = "--max-samples",
      paramLabel = "N",
      description = "Stop early rather than draw a larger pool of RR sets.")
  long maxSamples;

  @Option(
      names = "--max-set-memory",
      paramLabel = "SIZE",
      description =
          "Stop early rather than store more RR sets; by default a third of the spare heap.")
  @Nullable String maxSetMemory;

  @Option(
      names = "--resume",
      description = "Go on from the last round that an interrupted run finished.")
  boolean resume;

  @Option(
      names = "--checkpoint",
      paramLabel = "DIR",
      description = "Where finished rounds are kept until the end; by default beside --out.")
  @Nullable String checkpointPath;

  @CommandLine.Mixin CampaignOptions campaign = new CampaignOptions();
  @CommandLine.Mixin CandidateOptions choice = new CandidateOptions();

  @Option(names = "--reference-style", hidden = true)
  boolean referenceStyle;

  @Override
  void run(Workspace workspace, PrintWriter out) throws IOException {
    Algorithm algorithm = Algorithm.parse(algorithmName);
    StarimSettings settings = settings();
    if (algorithm != Algorithm.LGQIM && modelPath != null) {
      throw new InvalidInputException("--model is for LGQIM; add --algorithm lgqim");
    }
    if (algorithm != Algorithm.STARIM
        && (!campaign.isPlain() || !choice.isPlain() || paperRule || resume)) {
      throw new InvalidInputException(
          "campaign options, --paper-rule and --resume are for STARIM; leave them out, or use"
              + " --algorithm starim");
    }
    CampaignOptions.checkExist(
        workspace,
        campaign.values,
        campaign.alreadySeeded,
        choice.costs,
        choice.candidates,
        choice.exclude);
    Location folder = workspace.locate(outPath);
    WholeOutput.checkFolder(folder);
    RunReport report =
        algorithm == Algorithm.STARIM
            ? runStarim(workspace, settings, folder)
            : runOther(workspace, algorithm, settings, folder);
    if (json) {
      out.print(report.json());
    } else if (referenceStyle) {
      report.printPairs(out);
      report.summary(folder).forEach(workspace.console::step);
    } else {
      report.printTable(out);
      report.summary(folder).forEach(out::println);
    }
  }

  private RunReport runStarim(Workspace workspace, StarimSettings settings, Location folder)
      throws IOException {
    PhaseClock clock = new PhaseClock();
    try (SamplingEngine opened = workspace.open(this)) {
      Campaign aim = campaign.read(workspace, opened.vertices());
      boolean wholeNodes = campaign.seedUnit == CampaignOptions.SeedUnit.NODE;
      SamplingEngine aimed =
          new CampaignEngine(
              opened, choice.restrict(aim, wholeNodes, workspace, opened.vertices()));
      Starim starim = new Starim(aimed, settings, workspace.console);
      WholeOutput.checkWritable(folder);
      Location checkpoint = prepareCheckpoint(workspace, folder);
      clock.charge("load");
      Selection selection = starim.select(checkpoint);
      RunReport report =
          new RunReport(aimed, 1 - delta, selection, settingsAsJson(), clock.seconds());
      MultilayerNetwork atHand =
          opened instanceof WholeNetworkEngine whole ? whole.network() : null;
      report.write(folder, List.of(), report.picture(atHand, randomSeed, threads));
      Starim.discardCheckpoint(checkpoint);
      if (selection.stopReason() != StopReason.CONVERGED) {
        workspace.console.note(earlyStop(selection));
      }
      return report;
    }
  }

  private RunReport runOther(
      Workspace workspace, Algorithm algorithm, StarimSettings settings, Location folder)
      throws IOException {
    PhaseClock clock = new PhaseClock();
    JsonObject used = settingsAsJson();
    LgqimModel model = null;
    if (algorithm == Algorithm.LGQIM) {
      used.addProperty("backend", workspace.startLearning(device));
      model =
          modelPath == null ? LgqimModel.shipped() : LgqimModel.load(workspace.locate(modelPath));
    }
    MultilayerNetwork network = workspace.readBesideEngine(this, graph);
    WholeOutput.checkWritable(folder);
    clock.charge("load");
    int[] seeds =
        model != null
            ? model.select(network, settings.k(), threads, workspace.console)
            : algorithm.baseline().select(network, settings, threads, workspace.console);
    clock.charge("selection");
    try (SamplingEngine opened = workspace.open(this, graph, network)) {
      clock.charge("load");
      EstimateSettings measuring =
          EstimateSettings.DEFAULT.withPrecision(precision).withRandomSeed(randomSeed);
      RunReport report =
          new RunReport(
              opened,
              SpreadEstimate.CONFIDENCE,
              Selection.assess(opened, seeds, measuring),
              used,
              clock.seconds());
      report.write(
          folder,
          modelPath == null ? List.of() : RunPage.curves(workspace.locate(modelPath), "lgqim"),
          report.picture(network, randomSeed, threads));
      return report;
    }
  }

  private StarimSettings settings() {
    if ((k == null) == (choice.budget == null)
        || (choice.budget == null) != (choice.costs == null)) {
      throw new InvalidInputException(
          "give either -k N, or both --costs FILE and --budget B, as flags or in --config; see"
              + " 'spillover select --help'");
    }
    StarimSettings settings =
        (k != null
                ? StarimSettings.of(k)
                : StarimSettings.ofBudget(Objects.requireNonNull(choice.budget)))
            .withEpsilon(epsilon)
            .withDelta(delta)
            .withPrecision(precision)
            .withPaperRule(paperRule)
            .withRandomSeed(randomSeed)
            .withMaxSamples(maxSamples);
    return maxSetMemory == null
        ? settings
        : settings.withMaxSetBytes(Settings.bytes("max-set-memory", maxSetMemory));
  }

  private Location prepareCheckpoint(Workspace workspace, Location folder) throws IOException {
    Location checkpoint =
        checkpointPath == null ? besideOrInside(folder) : workspace.locate(checkpointPath);
    WholeOutput.checkFolder(checkpoint);
    boolean found = Starim.hasCheckpoint(checkpoint);
    if (resume && !found) {
      workspace.console.note(checkpoint + " holds no finished round; starting from the beginning");
    } else if (!resume && found) {
      workspace.console.note("starting again; --resume would have gone on from " + checkpoint);
      Starim.discardCheckpoint(checkpoint);
    }
    return checkpoint;
  }

  // A mounted volume is often the only place that a job may write.
  private static Location besideOrInside(Location folder) throws IOException {
    Location beside = folder.sibling(folder.name() + ".checkpoint");
    try {
      WholeOutput.checkWritable(beside);
      return beside;
    } catch (InvalidInputException e) {
      return folder.child(".checkpoint");
    }
  }

  private String earlyStop(Selection selection) {
    String remedy = "raise --max-samples, or loosen --precision or --epsilon";
    if (selection.stopReason() == StopReason.MEMORY) {
      remedy =
          "more do not fit in memory; "
              + (maxSetMemory == null ? Failures.heapAdvice() : "raise --max-set-memory");
    }
    return "stopped early at "
        + Text.count(selection.samples())
        + " RR sets, with a certified ratio of "
        + RunReport.ratio(selection, 3)
        + ": "
        + remedy;
  }

  private JsonObject settingsAsJson() {
    JsonObject settings = new JsonObject();
    settings.addProperty("graph", graph);
    input.addTo(settings);
    settings.addProperty("algorithm", Algorithm.parse(algorithmName).key());
    settings.addProperty("model", modelPath);
    settings.addProperty("k", k);
    settings.addProperty("epsilon", epsilon);
    settings.addProperty("delta", delta);
    settings.addProperty("precision", precision);
    settings.addProperty("paperRule", paperRule);
    settings.addProperty("randomSeed", randomSeed);
    settings.addProperty("maxSamples", maxSamples);
    settings.addProperty("maxSetMemory", maxSetMemory);
    campaign.addTo(settings);
    choice.addTo(settings);
    settings.addProperty("engine", engine.name().toLowerCase(Locale.ROOT));
    settings.addProperty("master", master != null ? master : System.getProperty("spark.master"));
    settings.addProperty("partitions", partitions);
    settings.addProperty("threads", threads);
    return settings;
  }
}
