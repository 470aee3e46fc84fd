package org.spillover.cli;

import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.List;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.spillover.InvalidInputException;
import org.spillover.Text;
import org.spillover.io.Location;
import org.spillover.measures.NetworkStats;
import org.spillover.network.MultilayerNetwork;
import org.spillover.sampling.SamplingEngine;
import org.spillover.spark.EngineKind;
import org.spillover.spark.HadoopLocation;
import org.spillover.spark.SparkFailures;
import org.spillover.spark.SparkLoader;
import org.spillover.spark.SparkTasks;

/** The one class of the command line that touches Spark or Hadoop. */
final class Cluster {
  private static final String HADOOP_PREFIX = "spark.hadoop.";

  private final Command command;
  private final Console console;
  private volatile @Nullable JavaSparkContext spark;

  Cluster(Command command, Console console) {
    this.command = command;
    this.console = console;
    Logging.configure(command.verbose);
  }

  // spark.log.level would act only after Spark's first lines, and would announce itself.
  private static void silenceLog(SparkConf conf) {
    // Spark loads its default log settings on first use, which must not come after ours.
    conf.initializeLogIfNecessary(/* isInterpreter= */ false, /* silent= */ true);
    Configurator.reconfigure(URI.create(Logging.settings("quiet")));
  }

  Location locate(String path) throws IOException {
    // YARN fails an application that starts no context, whatever the command.
    Configuration hadoop =
        Workspace.isSubmitted() ? spark().hadoopConfiguration() : new Configuration();
    command.sparkSettings.forEach(
        (key, value) -> {
          if (key.startsWith(HADOOP_PREFIX)) {
            hadoop.set(key.substring(HADOOP_PREFIX.length()), value);
          }
        });
    try {
      return HadoopLocation.of(path, hadoop);
    } catch (UnsupportedFileSystemException | RuntimeException e) {
      throw new InvalidInputException(
          "cannot open "
              + Text.quote(path)
              + " ("
              + e.getMessage()
              + "); check the URI, and that its file system's jars are on the class path",
          e);
    }
  }

  SamplingEngine open(EngineCommand options, Location graph, @Nullable MultilayerNetwork atHand)
      throws IOException {
    return atHand != null ? loader(options).open(atHand) : loader(options).open(graph);
  }

  MultilayerNetwork read(EngineCommand options, Location graph) throws IOException {
    return loader(options).read(graph);
  }

  NetworkStats stats(EngineCommand options, Location graph) throws IOException {
    return loader(options).stats(graph);
  }

  <R, T extends Supplier<R> & Serializable> List<R> runAll(List<T> work) {
    return SparkTasks.run(spark(), work);
  }

  private SparkLoader loader(EngineCommand options) {
    var reader = options.reader();
    SparkLoader loader =
        new SparkLoader(spark())
            .withEngine(EngineKind.valueOf(options.engine.name()))
            .withReader(reader)
            .withProgress(console);
    return options.partitions == null ? loader : loader.withPartitions(options.partitions);
  }

  private JavaSparkContext spark() {
    if (spark == null) {
      try {
        spark = new JavaSparkContext(configuration());
      } catch (Exception e) {
        if (SparkFailures.mentions(e, "Could not parse Master URL")
            || SparkFailures.mentions(e, "Invalid master URL")) {
          throw new InvalidInputException(
              "unknown master "
                  + Text.quote(String.valueOf(command.master))
                  + "; give local[N] or spark://host:port, and use spark-submit for YARN or"
                  + " Kubernetes",
              e);
        }
        throw e;
      }
    }
    return spark;
  }

  private SparkConf configuration() {
    SparkConf conf = new SparkConf().setIfMissing("spark.app.name", "Spillover");
    if (command.master != null) {
      conf.setMaster(command.master);
    }
    command.sparkSettings.forEach(conf::set);
    // Blocks of RR sets are megabytes; sent directly they skip a trip through the block manager.
    conf.setIfMissing("spark.task.maxDirectResultSize", "64m");
    conf.setIfMissing("spark.ui.showConsoleProgress", "false");
    if (Workspace.isSubmitted()) {
      if (!command.verbose && !conf.contains("spark.log.level")) {
        silenceLog(conf);
      }
      return conf;
    }
    conf.setIfMissing("spark.ui.enabled", "false");
    String master = conf.get("spark.master");
    if (master.startsWith("local")
        || master.startsWith("spark://127.")
        || master.startsWith("spark://localhost:")) {
      conf.setIfMissing("spark.driver.host", "127.0.0.1");
    }
    var jar = SparkContext.jarOfClass(Cluster.class);
    if (!master.startsWith("local") && jar.isDefined()) {
      conf.setIfMissing("spark.jars", URI.create("file:" + jar.get()).toString());
    }
    return conf;
  }

  void cancelJobs() {
    JavaSparkContext running = spark;
    if (running != null) {
      running.cancelAllJobs();
    }
  }

  void close() {
    if (spark != null) {
      spark.close();
    }
  }
}
