package org.spillover.cli;

import static org.spillover.cli.CampaignOptions.ORDER;

import com.google.gson.JsonObject;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.spillover.diffusion.Campaign;
import org.spillover.io.SeedReader;
import org.spillover.network.Vertices;
import picocli.CommandLine.Option;

/** The flags that say who may be chosen, and at what cost. */
final class CandidateOptions {
  @Option(
      names = "--costs",
      order = ORDER + 10,
      paramLabel = "FILE",
      description = "What each candidate costs.")
  @Nullable String costs;

  @Option(
      names = "--budget",
      order = ORDER + 11,
      paramLabel = "B",
      description = "With --costs, in place of -k: the most that the seeds may cost.")
  @Nullable Double budget;

  @Option(
      names = "--candidates",
      order = ORDER + 12,
      paramLabel = "FILE",
      description = "Choose only among these vertices or nodes.")
  @Nullable String candidates;

  @Option(
      names = "--exclude",
      order = ORDER + 13,
      paramLabel = "FILE",
      description = "Never choose these.")
  @Nullable String exclude;

  boolean isPlain() {
    return costs == null && budget == null && candidates == null && exclude == null;
  }

  Campaign restrict(Campaign campaign, boolean wholeNodes, Workspace workspace, Vertices vertices)
      throws IOException {
    Campaign restricted = campaign;
    if (costs != null) {
      restricted =
          restricted.withCosts(
              CampaignOptions.numbers(workspace, costs, vertices, "cost", wholeNodes));
    }
    if (candidates != null) {
      restricted =
          restricted.withCandidates(
              SeedReader.readList(workspace.locate(candidates), vertices, workspace.encoding()));
    }
    return exclude == null
        ? restricted
        : restricted.withExcluded(
            SeedReader.readList(workspace.locate(exclude), vertices, workspace.encoding()));
  }

  void addTo(JsonObject settings) {
    settings.addProperty("costs", costs);
    settings.addProperty("budget", budget);
    settings.addProperty("candidates", candidates);
    settings.addProperty("exclude", exclude);
  }
}
