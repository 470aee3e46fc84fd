package org.spillover.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.spillover.Text;
import org.spillover.diffusion.Campaign;
import org.spillover.diffusion.CampaignPlan;
import org.spillover.diffusion.EstimateSettings;
import org.spillover.diffusion.Simulator;
import org.spillover.diffusion.SpreadEstimate;
import org.spillover.io.Location;
import org.spillover.io.SeedReader;
import org.spillover.network.Layer;
import org.spillover.network.MultilayerNetwork;
import org.spillover.network.Vertices;
import org.spillover.sampling.CampaignEngine;
import org.spillover.sampling.RrEstimator;
import org.spillover.sampling.SamplingEngine;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(
    name = "evaluate",
    description = "Estimate the spread of some seeds, with an interval and by layer.",
    footer = {
      "",
      "Example:",
      "  spillover evaluate --graph datasets-sample/three-platforms --seeds out/first/seeds.csv"
    })
final class EvaluateCommand extends NetworkCommand {
  enum Method {
    RR,
    SIMULATION
  }

  @Option(
      names = "--seeds",
      required = true,
      paramLabel = "FILE",
      description = "A seeds.csv, '(layer,node)' lines, or a count and then 'layer,node' lines.")
  String seedsPath;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "rr (RR sets, on any engine) or simulation (forwards, in this process).")
  Method method;

  @Option(
      names = "--precision",
      paramLabel = "P",
      description = "Sample until the spread is good to about this share.")
  double precision;

  @Option(
      names = "--samples",
      paramLabel = "N",
      description = "A fixed number of RR sets or simulations.")
  @Nullable Integer samples;

  @Option(names = "--random-seed", paramLabel = "N", description = "Where the random draws start.")
  long randomSeed;

  @CommandLine.Mixin CampaignOptions campaign = new CampaignOptions();

  @Override
  void run(Workspace workspace, PrintWriter out) throws IOException {
    EstimateSettings settings =
        EstimateSettings.DEFAULT.withPrecision(precision).withRandomSeed(randomSeed);
    settings = samples == null ? settings : settings.withSamples(samples);
    Location file = workspace.locate(seedsPath);
    CampaignOptions.checkExist(workspace, seedsPath, campaign.values, campaign.alreadySeeded);
    Campaign aim;
    Vertices vertices;
    int[] seeds;
    SpreadEstimate estimate;
    if (method == Method.SIMULATION) {
      MultilayerNetwork network = workspace.read(this);
      vertices = network.vertices();
      seeds = SeedReader.read(file, vertices, workspace.encoding());
      aim = campaign.read(workspace, vertices);
      estimate = new Simulator(network, threads, workspace.console).estimate(seeds, aim, settings);
    } else {
      try (SamplingEngine opened = workspace.open(this)) {
        vertices = opened.vertices();
        seeds = SeedReader.read(file, vertices, workspace.encoding());
        aim = campaign.read(workspace, vertices);
        estimate = new RrEstimator(new CampaignEngine(opened, aim), settings).estimate(seeds);
      }
    }
    if (samples == null && estimate.relativeError() > precision) {
      workspace.console.note(
          "the work limit came before the precision did; for a narrower interval give more"
              + " --samples, or try the other --method");
    }
    CampaignPlan plan = new CampaignPlan(aim);
    int seedCount = (int) Arrays.stream(seeds).map(plan::seedOf).distinct().count();
    if (json) {
      out.print(Output.json(asJson(estimate, vertices, plan, seedCount)));
    } else {
      print(estimate, vertices, plan, seedCount, out);
    }
  }

  private JsonObject asJson(
      SpreadEstimate estimate, Vertices vertices, CampaignPlan plan, int seedCount) {
    JsonObject result = new JsonObject();
    Output.addSpread(result, estimate, vertices, plan);
    result.addProperty("confidence", SpreadEstimate.CONFIDENCE);
    result.addProperty("seeds", seedCount);
    result.addProperty("method", method.name().toLowerCase(Locale.ROOT));
    result.addProperty("samples", estimate.samples());
    result.addProperty("randomSeed", randomSeed);
    return result;
  }

  private void print(
      SpreadEstimate estimate,
      Vertices vertices,
      CampaignPlan plan,
      int seedCount,
      PrintWriter out) {
    out.println(Output.describe(estimate, SpreadEstimate.CONFIDENCE, plan));
    out.println(
        "from "
            + seedCount
            + (seedCount == 1 ? " seed, by " : " seeds, by ")
            + estimate.samples()
            + (method == Method.RR ? " RR sets" : " simulations"));
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("layer", "vertices", "spread"));
    List<Layer> layers = vertices.layers();
    for (int layer = 0; layer < layers.size(); layer++) {
      rows.add(
          List.of(
              layers.get(layer).name(),
              Integer.toString(vertices.layerSize(layer)),
              Text.fixed(estimate.spread(layer), Text.decimals(1, estimate.spread()))));
    }
    if (!plan.countsNodes()) {
      Output.table(out, rows);
    }
  }
}
