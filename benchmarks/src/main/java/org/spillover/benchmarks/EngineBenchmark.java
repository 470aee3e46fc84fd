package org.spillover.benchmarks;

import java.io.IOException;
import java.util.Arrays;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.spillover.Progress;
import org.spillover.network.MultilayerNetwork;
import org.spillover.sampling.Batch;
import org.spillover.sampling.Purpose;
import org.spillover.sampling.SamplingEngine;
import org.spillover.sampling.Tally;
import org.spillover.sampling.ThreadsEngine;
import org.spillover.sampling.WalkRule;
import org.spillover.selection.Selection;
import org.spillover.selection.Starim;
import org.spillover.selection.StarimSettings;
import org.spillover.spark.SparkLoader;

/** Drawing the whole pool that a default selection of 500 seeds ends with, on each engine. */
@Warmup(iterations = 8, time = 1)
public class EngineBenchmark extends Measured {
  @Param({"1", "2", "local[2]"})
  public String threadsOrMaster = "";

  @Param({"TENTH_OF_SF", "TENTH_OF_OB"})
  public StandIn standIn = StandIn.COUPLED;

  private @Nullable JavaSparkContext spark;
  private SamplingEngine engine;
  private WalkRule rule;
  private Batch batch;

  @Setup
  public void open() throws IOException {
    MultilayerNetwork network = standIn.load();
    Selection selection = new Starim(new ThreadsEngine(network), StarimSettings.of(500)).select();
    rule = WalkRule.setsMissing(Arrays.copyOf(selection.seeds(), selection.sentinels()));
    batch = Batch.of(1, Purpose.SELECTION, 0, 0, selection.samples());
    if (threadsOrMaster.startsWith("local")) {
      SparkConf conf =
          new SparkConf()
              .setMaster(threadsOrMaster)
              .setAppName("benchmark")
              .set("spark.driver.host", "127.0.0.1")
              .set("spark.ui.enabled", "false")
              .set("spark.log.level", "ERROR")
              .set("spark.task.maxDirectResultSize", "64m");
      spark = new JavaSparkContext(conf);
      engine = new SparkLoader(spark).open(network);
    } else {
      engine = new ThreadsEngine(network, Integer.parseInt(threadsOrMaster), Progress.SILENT);
    }
  }

  @TearDown
  public void close() {
    engine.close();
    if (spark != null) {
      spark.close();
    }
  }

  @Benchmark
  public Tally draw(Blackhole sets) {
    return engine.draw(batch, rule, sets::consume);
  }
}
