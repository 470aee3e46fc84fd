package org.spillover.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.spillover.diffusion.Campaign;
import org.spillover.network.DiffusionRule;
import org.spillover.network.MultilayerNetwork;
import org.spillover.network.NetworkBuilder;
import org.spillover.network.Vertices;

/**
 * A random campaign on a tiny network whose nodes span layers, and its exact spread over every
 * world.
 */
public final class ExactCampaign {
  /** The options, as bits. */
  public static final int NODES = 1;

  public static final int NODE_SEEDS = 2;
  public static final int VALUES = 4;
  public static final int COSTS = 8;
  public static final int CANDIDATES = 16;
  public static final int EXCLUDED = 32;
  public static final int SEEDED = 64;
  public static final int HOPS = 128;

  private static final int NODE_COUNT = 5;

  private record Edge(int source, int target, double chance) {}

  public final MultilayerNetwork network;
  private final Vertices vertices;
  private final int options;
  private final double[] values;
  private final double[] costs;
  private final int[] candidates;
  private final int excluded;
  private final int seeded;
  private final int hops;
  private final List<List<Edge>> choices = new ArrayList<>();
  private final Map<Integer, Double> known = new HashMap<>();

  public ExactCampaign(long seed, int options) {
    this.options = options;
    Random random = Networks.random(seed);
    NetworkBuilder builder =
        MultilayerNetwork.builder()
            .addLayer("ic", DiffusionRule.IC)
            .addLayer("lt", DiffusionRule.LT);
    for (int node = 0; node < NODE_COUNT; node++) {
      builder
          .addVertex(node == 0 ? "lt" : "ic", "" + node)
          .addVertex(node == 1 ? "ic" : "lt", "" + node);
    }
    for (int edge = 0; edge < 4; edge++) {
      builder.addEdge(
          "ic",
          "" + (1 + random.nextInt(4)),
          "" + (1 + random.nextInt(4)),
          random.nextDouble(0.3, 1));
      builder.addEdge(
          "lt",
          "" + (2 + random.nextInt(3)),
          edge == 0 ? "0" : "" + (1 + edge),
          random.nextDouble(0.3, 1));
    }
    builder
        .addEdge("lt", "0", "ic", "1", 0.7)
        .addEdge("ic", "2", "lt", "2", 0.6)
        .addEdge("lt", "3", "ic", "4", 0.5);
    network = builder.build();
    vertices = network.vertices();
    int count = vertices.count();
    values = perVertex(random, has(NODES), 0);
    costs = perVertex(random, has(NODE_SEEDS), 1);
    candidates = Networks.distinct(random, count - 2, count);
    excluded = random.nextInt(count);
    seeded = random.nextInt(count);
    hops = has(HOPS) ? random.nextInt(3) : count;
    Map<Integer, List<Edge>> picks = new TreeMap<>();
    network.forEachEdge(
        (source, target, weight) -> {
          boolean threshold = vertices.layerOf(source) == 1 && vertices.layerOf(target) == 1;
          picks
              .computeIfAbsent(threshold ? target : count + picks.size(), key -> new ArrayList<>())
              .add(new Edge(source, target, weight));
        });
    choices.addAll(picks.values());
  }

  private double[] perVertex(Random random, boolean byNode, int least) {
    double[] drawn = random.ints(2 * NODE_COUNT, least, 5).asDoubleStream().toArray();
    drawn[2] = 7;
    return IntStream.range(0, vertices.count())
        .mapToDouble(vertex -> drawn[byNode ? node(vertex) : vertex])
        .toArray();
  }

  private int node(int vertex) {
    return Integer.parseInt(vertices.nodeName(vertex));
  }

  private boolean has(int option) {
    return (options & option) != 0;
  }

  public Campaign campaign() {
    Campaign campaign = Campaign.on(vertices);
    campaign = has(NODES) ? campaign.countingNodes() : campaign;
    campaign = has(NODE_SEEDS) ? campaign.seedingNodes() : campaign;
    campaign = has(VALUES) ? campaign.withValues(values) : campaign;
    campaign = has(COSTS) ? campaign.withCosts(costs) : campaign;
    campaign = has(CANDIDATES) ? campaign.withCandidates(candidates) : campaign;
    campaign = has(EXCLUDED) ? campaign.withExcluded(new int[] {excluded}) : campaign;
    campaign = has(SEEDED) ? campaign.withAlreadySeeded(new int[] {seeded}) : campaign;
    return has(HOPS) ? campaign.withMaxHops(hops) : campaign;
  }

  private int activatedBy(int seed) {
    return IntStream.range(0, vertices.count())
        .filter(vertex -> has(NODE_SEEDS) ? node(vertex) == node(seed) : vertex == seed)
        .map(vertex -> 1 << vertex)
        .sum();
  }

  public boolean allows(int seed) {
    boolean listed =
        !has(CANDIDATES)
            || Arrays.stream(candidates).anyMatch(vertex -> (activatedBy(seed) >> vertex & 1) == 1);
    return listed && (!has(EXCLUDED) || (activatedBy(seed) >> excluded & 1) == 0);
  }

  public double cost(int... seeds) {
    return Arrays.stream(seeds).mapToDouble(seed -> has(COSTS) ? costs[seed] : 1).sum();
  }

  /** The greatest spread of allowed seeds that cost at most this. */
  public double optimum(double budget) {
    return IntStream.range(0, 1 << vertices.count())
        .mapToObj(
            bits ->
                IntStream.range(0, vertices.count())
                    .filter(vertex -> (bits >> vertex & 1) == 1)
                    .toArray())
        .filter(seeds -> cost(seeds) <= budget && Arrays.stream(seeds).allMatch(this::allows))
        .mapToDouble(this::spread)
        .max()
        .orElseThrow();
  }

  public double spread(int... seeds) {
    int start =
        Arrays.stream(seeds)
            .map(this::activatedBy)
            .reduce(has(SEEDED) ? 1 << seeded : 0, (some, more) -> some | more);
    return known.computeIfAbsent(start, active -> enumerate(active, 0, new ArrayList<>()));
  }

  private double enumerate(int start, int choice, List<Edge> live) {
    if (choice == choices.size()) {
      return worth(start, live);
    }
    double sum = 0;
    double none = 1;
    for (Edge edge : choices.get(choice)) {
      live.add(edge);
      sum += edge.chance() * enumerate(start, choice + 1, live);
      live.remove(live.size() - 1);
      none -= edge.chance();
    }
    return sum + none * enumerate(start, choice + 1, live);
  }

  private double worth(int start, List<Edge> live) {
    int active = start;
    for (int hop = 0; hop < hops; hop++) {
      int before = active;
      for (Edge edge : live) {
        active |= (before >> edge.source() & 1) << edge.target();
      }
    }
    Set<Integer> counted = new HashSet<>();
    double worth = 0;
    for (int vertex = 0; vertex < vertices.count(); vertex++) {
      if ((active >> vertex & 1) == 1 && counted.add(has(NODES) ? node(vertex) : vertex)) {
        worth += has(VALUES) ? values[vertex] : 1;
      }
    }
    return worth;
  }
}
