package org.spillover.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.spillover.InvalidInputException;
import org.spillover.Text;
import org.spillover.diffusion.Campaign;
import org.spillover.io.Location;
import org.spillover.io.NetworkReader;
import org.spillover.io.NumberReader;
import org.spillover.io.SeedReader;
import org.spillover.network.Vertices;
import picocli.CommandLine.Option;

/** The flags that say what counts as spread, which {@code select} and {@code evaluate} share. */
final class CampaignOptions {
  static final int ORDER = 50;

  enum Objective {
    VERTICES,
    NODES
  }

  enum SeedUnit {
    VERTEX,
    NODE
  }

  @Option(
      names = "--objective",
      order = ORDER,
      paramLabel = "WHAT",
      description = "vertices, or nodes to count a person once however many layers reach them.")
  Objective objective;

  @Option(
      names = "--seed-unit",
      order = ORDER + 1,
      paramLabel = "WHAT",
      description = "vertex, or node for a seed that is active in all its layers.")
  SeedUnit seedUnit;

  @Option(
      names = "--values",
      order = ORDER + 2,
      paramLabel = "FILE",
      description = "What each vertex or node is worth; others are worth 0.")
  @Nullable String values;

  @Option(
      names = "--already-seeded",
      order = ORDER + 3,
      paramLabel = "FILE",
      description = "Vertices or nodes that are active from the start.")
  @Nullable String alreadySeeded;

  @Option(
      names = "--max-hops",
      order = ORDER + 4,
      paramLabel = "N",
      description = "Count only what is reached within N steps.")
  @Nullable Integer maxHops;

  boolean isPlain() {
    return objective == Objective.VERTICES
        && seedUnit == SeedUnit.VERTEX
        && values == null
        && alreadySeeded == null
        && maxHops == null;
  }

  /** Finds a missing file before the network takes its time to load. */
  static void checkExist(Workspace workspace, @Nullable String... paths) throws IOException {
    for (String path : paths) {
      if (path != null) {
        NetworkReader.checkExists(workspace.locate(path));
      }
    }
  }

  Campaign read(Workspace workspace, Vertices vertices) throws IOException {
    Campaign campaign = Campaign.on(vertices);
    campaign = objective == Objective.NODES ? campaign.countingNodes() : campaign;
    campaign = seedUnit == SeedUnit.NODE ? campaign.seedingNodes() : campaign;
    if (values != null) {
      campaign =
          campaign.withValues(
              numbers(workspace, values, vertices, "value", objective == Objective.NODES));
    }
    if (alreadySeeded != null) {
      campaign =
          campaign.withAlreadySeeded(
              SeedReader.readList(workspace.locate(alreadySeeded), vertices, workspace.encoding()));
    }
    return maxHops == null ? campaign : campaign.withMaxHops(maxHops);
  }

  /** A node's number could be the sum or the largest of its vertices', so they may not differ. */
  static double[] numbers(
      Workspace workspace, String path, Vertices vertices, String name, boolean byNode)
      throws IOException {
    Location file = workspace.locate(path);
    double[] numbers = NumberReader.read(file, vertices, name, workspace.encoding());
    for (int vertex = 0; byNode && vertex < numbers.length; vertex++) {
      for (int copy : Double.isNaN(numbers[vertex]) ? new int[0] : vertices.copiesOf(vertex)) {
        if (numbers[copy] > numbers[vertex]) {
          throw new InvalidInputException(
              file
                  + ": node "
                  + Text.quote(vertices.nodeName(vertex))
                  + " has a different "
                  + name
                  + " in two layers; give a node one "
                  + name);
        }
      }
    }
    return numbers;
  }

  void addTo(JsonObject settings) {
    settings.addProperty("objective", objective.name().toLowerCase(Locale.ROOT));
    settings.addProperty("seedUnit", seedUnit.name().toLowerCase(Locale.ROOT));
    settings.addProperty("values", values);
    settings.addProperty("alreadySeeded", alreadySeeded);
    settings.addProperty("maxHops", maxHops);
  }
}
