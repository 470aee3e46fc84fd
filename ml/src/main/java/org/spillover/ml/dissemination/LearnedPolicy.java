package org.spillover.ml.dissemination;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.spillover.Internal;
import org.spillover.InvalidInputException;
import org.spillover.io.Location;
import org.spillover.ml.nn.ModelFile;

/** A trained Q-network. Each agent takes the action that it values more, and silence in a tie. */
@Internal
public final class LearnedPolicy implements RelayPolicy {
  /** The weights of the epoch that did best on the validation graphs. */
  static final String BEST = "policy.bin";

  static final String LAST = "last.bin";

  private static final String KIND = "relay-policy";
  private static final String VERSION = "1";

  private final RelaySettings settings;
  private final float[] parameters;
  private final Queue<RelayNetwork> idle = new ConcurrentLinkedQueue<>();

  LearnedPolicy(RelaySettings settings, float[] parameters) {
    this.settings = settings;
    this.parameters = parameters;
  }

  /** A policy that comes with Spillover, by one of {@link LearnedKind#keys}. */
  public static LearnedPolicy shipped(String name) throws IOException {
    return of(ModelFile.shipped(LearnedPolicy.class, LearnedKind.of(name).key() + ".bin"));
  }

  /** Loads the best weights of a folder that {@link RelayTrainer} wrote, or one of its files. */
  public static LearnedPolicy load(Location folder) throws IOException {
    Location file = folder.exists() && !folder.isFolder() ? folder : folder.child(BEST);
    if (!file.exists()) {
      throw new InvalidInputException(
          file + ": no such file; give a folder that 'disseminate train' has written");
    }
    return of(ModelFile.read(file));
  }

  private static LearnedPolicy of(ModelFile file) {
    file.expect("kind", KIND, "give a folder that 'disseminate train' has written");
    file.expect("policy-version", VERSION, "use the release of Spillover that wrote it");
    RelaySettings settings = RelaySettings.from(file);
    return new LearnedPolicy(settings, file.next(new RelayNetwork(settings).parameters().length));
  }

  /** What a policy's file and its checkpoint say of it. */
  static Map<String, String> facts(RelaySettings settings, TrainingGraphs graphs) {
    Map<String, String> facts = settings.facts();
    facts.put("kind", KIND);
    facts.put("policy-version", VERSION);
    facts.put("graphs", graphs.identity());
    return facts;
  }

  void save(Location file, TrainingGraphs graphs) throws IOException {
    ModelFile.write(file, facts(settings, graphs), List.of(parameters));
  }

  /** One of {@link LearnedKind#keys}. */
  public String name() {
    return settings.kind().key();
  }

  RelaySettings settings() {
    return settings;
  }

  RelayNetwork newNetwork() {
    RelayNetwork network = new RelayNetwork(settings);
    network.setParameters(parameters);
    return network;
  }

  @Override
  public void decide(List<Episode> episodes, boolean[] actions) {
    RelayNetwork free = idle.poll();
    RelayNetwork network = free != null ? free : newNetwork();
    int from = 0;
    // One at a time, since BLAS rounds a row differently in matrices of different heights.
    for (Episode episode : episodes) {
      network.decide(View.of(episode, View.agentsOf(episode), settings), actions, from);
      from += episode.agentCount();
    }
    idle.add(network);
  }
}
