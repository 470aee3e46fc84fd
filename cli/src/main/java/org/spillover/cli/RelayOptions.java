package org.spillover.cli;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.spillover.InvalidInputException;
import org.spillover.Text;
import org.spillover.ml.dissemination.Gossip;
import org.spillover.ml.dissemination.MultipointRelays;
import org.spillover.ml.dissemination.RelayPolicy;
import picocli.CommandLine.Option;

/** The flags that make relay policies of their names. */
final class RelayOptions {
  static final String NAMES = "flood, gossip, mpr";
  static final List<String> ALL = List.of(NAMES.split(", "));

  @Option(
      names = "--chance",
      order = -8,
      paramLabel = "P",
      description = "For gossip: the chance that a node relays.")
  double chance = 0.7;

  static boolean isLearned(RelayPolicy policy) {
    return !(policy instanceof Gossip || policy instanceof MultipointRelays);
  }

  /** The name, with gossip's chance. */
  static String label(String name, RelayPolicy policy) {
    return name.equals("gossip") && policy instanceof Gossip gossip
        ? name + " " + gossip.chance()
        : name;
  }

  /** By name, in the order given. */
  Map<String, RelayPolicy> policies(List<String> names, Workspace workspace) throws IOException {
    Gossip gossip = new Gossip(chance);
    Map<String, RelayPolicy> policies = new LinkedHashMap<>();
    for (String name : names) {
      policies.put(
          name,
          switch (name) {
            case "flood" -> Gossip.FLOOD;
            case "gossip" -> gossip;
            case "mpr" -> new MultipointRelays();
            default ->
                throw new InvalidInputException(
                    "unknown policy " + Text.quote(name) + "; give one of " + NAMES);
          });
    }
    return policies;
  }
}
