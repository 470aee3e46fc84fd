package org.spillover.diffusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spillover.Progress;
import org.spillover.network.MultilayerNetwork;
import org.spillover.testing.ExactCampaign;
import org.spillover.testing.ExactSpread;
import org.spillover.testing.Networks;

class ReachTest {
  private static final EstimateSettings RUNS = EstimateSettings.DEFAULT.withSamples(20_000);

  /** By Hoeffding's inequality, a share of 20,000 runs is further off once in four million. */
  private static final double ERROR = 0.02;

  @Test
  void chancesAgreeWithEnumeration() {
    for (int trial = 0; trial < 12; trial++) {
      MultilayerNetwork network = Networks.tiny(trial);
      int count = network.vertices().count();
      int[] seeds = Networks.distinct(Networks.random(trial), 2, count);
      Reach reach = new Simulator(network).reach(seeds, Campaign.on(network.vertices()), RUNS);
      ExactSpread exact = new ExactSpread(network);
      for (int vertex = 0; vertex < count; vertex++) {
        assertThat(reach.chance(vertex)).isCloseTo(exact.chance(vertex, seeds), within(ERROR));
      }
    }
  }

  @Test
  void chancesAddUpToACampaignsSpread() {
    for (int trial = 0; trial < 8; trial++) {
      int options = ExactCampaign.HOPS | ExactCampaign.SEEDED | (trial % 2) * ExactCampaign.NODES;
      ExactCampaign exact = new ExactCampaign(trial, options);
      CampaignPlan plan = new CampaignPlan(exact.campaign());
      Reach reach = new Simulator(exact.network).reach(new int[] {0}, exact.campaign(), RUNS);
      double sum =
          IntStream.range(0, exact.network.vertices().count())
              .mapToDouble(vertex -> plan.worth(vertex) * reach.chance(vertex))
              .sum();
      assertThat(sum).isCloseTo(exact.spread(0), within(ERROR * plan.total()));
    }
  }

  @Test
  void aBudgetStopsAtTheSameRunOnAnyThreads() {
    MultilayerNetwork network = Networks.coupled(1, 200, 0.9, 0.3);
    CampaignPlan plan = new CampaignPlan(Campaign.on(network.vertices()));
    int[] seeds = {0, 1};
    Reach one = new Simulator(network, 1, Progress.SILENT).reach(seeds, plan, RUNS, 100_000);
    Reach three = new Simulator(network, 3, Progress.SILENT).reach(seeds, plan, RUNS, 100_000);
    assertThat(one.runs()).isBetween(33, 5000);
    assertThat(three).usingRecursiveComparison().isEqualTo(one);
  }
}
