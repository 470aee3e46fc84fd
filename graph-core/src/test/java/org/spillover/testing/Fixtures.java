package org.spillover.testing;

import static org.spillover.network.DiffusionRule.IC;
import static org.spillover.network.DiffusionRule.LT;

import java.nio.file.Path;
import org.spillover.network.Coupling;
import org.spillover.network.Layer;
import org.spillover.network.MultilayerNetwork;
import org.spillover.network.NetworkOptions;

/** Files written by earlier releases. Never write them again: add a folder for a new version. */
public final class Fixtures {
  private Fixtures() {}

  public static Path path(String name) {
    return Path.of(java.net.URI.create(Fixtures.class.getResource("/formats/" + name).toString()));
  }

  /** What {@code v2/network.spn} holds. */
  public static MultilayerNetwork version2Network() {
    return MultilayerNetwork.builder()
        .addLayer(new Layer("work", IC, false).withId("7"))
        .addLayer("mail", LT)
        .addEdge("work", "Zoë", "1", 4)
        .addEdge("work", "2", "1", 0.5)
        .addEdge("mail", "1", "2", 3)
        .addVertex("mail", "alone")
        .setNodeAttribute("hermit", "age", 71.5)
        .setVertexAttribute("mail", "2", "active", true)
        .setEdgeAttribute("work", "1", "work", "Zoë", "since", 2019)
        .setEdgeAttribute("mail", "1", "mail", "2", "kind", "café")
        .build(NetworkOptions.DEFAULT.withCoupling(Coupling.chance(0.25)));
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
