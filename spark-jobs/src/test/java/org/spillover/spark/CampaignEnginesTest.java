package org.spillover.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spillover.diffusion.Campaign;
import org.spillover.io.Location;
import org.spillover.io.NetworkReader;
import org.spillover.sampling.Batch;
import org.spillover.sampling.CampaignEngine;
import org.spillover.sampling.Purpose;
import org.spillover.sampling.SamplingEngine;
import org.spillover.sampling.ThreadsEngine;
import org.spillover.sampling.WalkRule;
import org.spillover.selection.Starim;
import org.spillover.selection.StarimSettings;

class CampaignEnginesTest extends OnLocalSpark {
  @ParameterizedTest
  @EnumSource(names = {"BROADCAST", "PARTITIONED"})
  void campaignsGiveWhatTheyGiveOnThreads(EngineKind kind, @TempDir Path directory)
      throws IOException {
    Location folder = generate(directory, 600);
    ThreadsEngine threads = new ThreadsEngine(new NetworkReader().read(folder));
    Campaign plain = Campaign.on(threads.vertices());
    double[] numbers = new Random(1).doubles(600, 0.5, 3).toArray();
    Campaign everything =
        plain
            .countingNodes()
            .seedingNodes()
            .withValues(numbers)
            .withCosts(numbers)
            .withExcluded(new int[] {7})
            .withAlreadySeeded(new int[] {9})
            .withMaxHops(3);
    try (SamplingEngine engine =
        new SparkLoader(spark).withEngine(kind).withPartitions(3).open(folder)) {
      for (Campaign campaign :
          List.of(plain.countingNodes(), plain.withMaxHops(0), plain.withMaxHops(2), everything)) {
        for (WalkRule rule :
            List.of(
                WalkRule.setsMissing(new int[] {3}),
                WalkRule.firstHits(new int[] {1, 2, 4, 5}, 1))) {
          Batch batch = Batch.of(1, Purpose.SELECTION, 0, 0, 1500);
          Drawn expected = Drawn.by(new CampaignEngine(threads, campaign), batch, rule);
          Drawn actual = Drawn.by(new CampaignEngine(engine, campaign), batch, rule);
          assertThat(actual.counters()).isEqualTo(expected.counters());
          assertThat(actual.unrooted()).isEqualTo(expected.unrooted());
        }
      }
      StarimSettings settings = StarimSettings.ofBudget(8).withPrecision(0.1);
      assertThat(new Starim(new CampaignEngine(engine, everything), settings).select().seeds())
          .isEqualTo(
              new Starim(new CampaignEngine(threads, everything), settings).select().seeds());
    }
  }
}
