package org.spillover.testing;

import static org.spillover.network.DiffusionRule.IC;
import static org.spillover.network.DiffusionRule.LT;

import java.nio.file.Path;
import org.spillover.network.MultilayerNetwork;

/** Files written by earlier releases. Never write them again: add a folder for a new version. */
public final class Fixtures {
  private Fixtures() {}

  public static Path path(String name) {
    return Path.of(java.net.URI.create(Fixtures.class.getResource("/formats/" + name).toString()));
  }

  /** What {@code v1/network.spn} holds. */
  public static MultilayerNetwork version1Network() {
    return MultilayerNetwork.builder()
        .addLayer("café wall", LT)
        .addLayer("2", IC)
        .addEdge("café wall", "7", "Zoë", 0.25)
        .addEdge("café wall", "007", "Zoë", 0.625)
        .addEdge("café wall", "Zoë", "7", 1)
        .addEdge("2", "7", "12345678901234567890", 0.1)
        .addEdge("2", "7", "café wall", "7", 0.5)
        .addEdge("café wall", "Zoë", "2", "7", 0)
        .build();
  }
}
