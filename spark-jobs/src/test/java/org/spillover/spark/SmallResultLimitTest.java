package org.spillover.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spillover.io.Location;
import org.spillover.io.NetworkReader;
import org.spillover.sampling.Batch;
import org.spillover.sampling.Purpose;
import org.spillover.sampling.SamplingEngine;
import org.spillover.sampling.ThreadsEngine;
import org.spillover.sampling.WalkRule;

class SmallResultLimitTest extends OnLocalSpark {
  private static final int LIMIT_BYTES = 256 << 10;

  @Override
  SparkSession.Builder configure(SparkSession.Builder builder) {
    return builder
        .config("spark.driver.maxResultSize", LIMIT_BYTES + "b")
        .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer");
  }

  @ParameterizedTest
  @EnumSource(names = {"BROADCAST", "PARTITIONED"})
  void setsBeyondTheLimitArriveWholeOverSeveralJobs(EngineKind kind, @TempDir Path directory)
      throws IOException {
    Location folder = generate(directory, 900);
    Batch batch = Batch.of(3, Purpose.SELECTION, 0, 0, 2500);
    WalkRule rule = WalkRule.setsMissing(new int[0]);
    Drawn expected = Drawn.by(new ThreadsEngine(new NetworkReader().read(folder)), batch, rule);
    assertThat(4 * expected.counters().get(0)).as("bytes of sets").isGreaterThan(LIMIT_BYTES);
    try (SamplingEngine engine =
        new SparkLoader(spark).withEngine(kind).withPartitions(2).open(folder)) {
      assertThat(Drawn.by(engine, batch, rule)).isEqualTo(expected);
    }
  }
}
