package org.spillover.cli;

import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spillover.InvalidInputException;
import org.spillover.Parallel;
import org.spillover.Text;
import org.spillover.io.Location;
import org.spillover.io.NetworkReader;
import org.spillover.measures.NetworkStats;
import org.spillover.ml.nn.Backend;
import org.spillover.network.MultilayerNetwork;
import org.spillover.sampling.SamplingEngine;
import org.spillover.sampling.ThreadsEngine;

/** A command's way to files and engines. Spark and Hadoop are not loaded unless they are used. */
final class Workspace implements AutoCloseable {
  final Console console;
  private final Command command;
  private volatile @Nullable Cluster cluster;
  private @Nullable String backend;

  Workspace(Command command, Console console) {
    this.command = command;
    this.console = console;
  }

  /** Whether spark-submit started this process, in client or cluster mode. */
  static boolean isSubmitted() {
    return System.getProperty("spark.master") != null;
  }

  private Cluster cluster() {
    if (cluster == null) {
      cluster = new Cluster(command, console);
    }
    return cluster;
  }

  Location locate(String path) throws IOException {
    if (path.isEmpty()) {
      throw new InvalidInputException("a path is empty; name a file or folder");
    }
    return isUri(path) || isSubmitted() ? cluster().locate(path) : Location.of(Path.of(path));
  }

  /** The user's code page for files that name vertices. */
  @Nullable Charset encoding() {
    return command instanceof EngineCommand reading ? reading.input.charset() : null;
  }

  static boolean isUri(String path) {
    return path.contains(":/") && path.matches("[A-Za-z][A-Za-z0-9+.-]+:/.*");
  }

  /** May be called from any thread. */
  void cancelJobs() {
    Cluster running = cluster;
    if (running != null) {
      running.cancelJobs();
    }
  }

  private boolean usesSpark(EngineCommand options) {
    boolean available = command.master != null || isSubmitted();
    if (!available
        && options.engine != EngineCommand.Engine.AUTO
        && options.engine != EngineCommand.Engine.THREADS) {
      throw new InvalidInputException(
          "the "
              + options.engine.name().toLowerCase(Locale.ROOT)
              + " engine runs on Spark; add --master 'local[*]', or use spark-submit");
    }
    return available && options.engine != EngineCommand.Engine.THREADS;
  }

  private Location graph(String path) throws IOException {
    Location graph = locate(path);
    NetworkReader.checkExists(graph);
    return graph;
  }

  /** The whole network, in this process. */
  MultilayerNetwork read(NetworkCommand options) throws IOException {
    if (options.engine == EngineCommand.Engine.PARTITIONED) {
      throw new InvalidInputException(
          "this needs the whole network in one process; leave out --engine partitioned");
    }
    return readBesideEngine(options, options.graph);
  }

  /** The whole network, for work in this process while any engine draws its RR sets. */
  MultilayerNetwork readBesideEngine(EngineCommand options, String path) throws IOException {
    Location graph = graph(path);
    return options.input.slice(
        usesSpark(options)
            ? cluster().read(options, graph)
            : options.reader().withProgress(console).read(graph),
        this);
  }

  SamplingEngine open(NetworkCommand options) throws IOException {
    return open(options, options.graph, null);
  }

  /** Opens an engine, without reading the network again if it is at hand. */
  SamplingEngine open(EngineCommand options, String path, @Nullable MultilayerNetwork atHand)
      throws IOException {
    Location graph = graph(path);
    MultilayerNetwork network = atHand;
    if (network == null && (!usesSpark(options) || options.input.slices())) {
      network = readBesideEngine(options, path);
    }
    SamplingEngine engine =
        network == null || usesSpark(options)
            ? cluster().open(options, graph, network)
            : new ThreadsEngine(network, command.threads, console);
    console.step(
        "loaded "
            + Text.count(engine.vertices().count())
            + " vertices and "
            + Text.count(engine.edgeCount())
            + " edges for the "
            + engine.name()
            + " engine");
    return engine;
  }

  /** Runs independent work on Spark if there is a master, or else on threads. Keeps its order. */
  <R, T extends Supplier<R> & Serializable> List<R> runAll(EngineCommand options, List<T> work) {
    if (usesSpark(options)) {
      return cluster().runAll(work);
    }
    Map<Integer, R> results = new ConcurrentSkipListMap<>();
    Parallel.run(
        command.threads,
        work.size(),
        (worker, index) -> {
          results.put(index, work.get(index).get());
          console.advance(results.size(), work.size());
        });
    return List.copyOf(results.values());
  }

  /** Starts ND4J, and says and returns what it runs on. */
  String startLearning(String device) {
    if (backend == null) {
      Logging.configure(command.verbose);
      backend = Backend.require(device);
      console.note("learning runs on " + backend);
    }
    return backend;
  }

  NetworkStats stats(NetworkCommand options) throws IOException {
    Location graph = graph(options.graph);
    return usesSpark(options) && !options.input.slices()
        ? cluster().stats(options, graph)
        : NetworkStats.of(readBesideEngine(options, options.graph));
  }

  @Override
  public void close() {
    console.clearBar();
    if (cluster != null) {
      cluster.close();
    }
  }
}
