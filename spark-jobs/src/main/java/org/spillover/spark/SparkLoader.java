package org.spillover.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.spillover.InvalidInputException;
import org.spillover.Parallel;
import org.spillover.Progress;
import org.spillover.Text;
import org.spillover.io.Location;
import org.spillover.io.MlimFolder;
import org.spillover.io.NetworkReader;
import org.spillover.io.PackedNetwork;
import org.spillover.measures.NetworkStats;
import org.spillover.network.DiffusionRule;
import org.spillover.network.EdgeChunk;
import org.spillover.network.Layer;
import org.spillover.network.MultilayerNetwork;
import org.spillover.network.NetworkSize;
import org.spillover.network.Weighting;
import org.spillover.sampling.SamplingEngine;
import org.spillover.spark.graphx.GraphxStats;
import org.spillover.spark.graphx.PartitionedEngine;
import org.spillover.spark.graphx.ShardedNetwork;

/**
 * Opens networks on Spark. Closing an engine frees what it cached, and leaves the context running.
 * Immutable.
 */
public final class SparkLoader {
  private static final int MAX_PARTITIONS = 10_000;

  /** The driver parses less text than this sooner than it could hand the work out. */
  private static final long LARGE_TEXT_BYTES = 64 << 20;

  private final JavaSparkContext spark;
  private EngineKind kind = EngineKind.AUTO;
  private int partitions;
  private @Nullable Weighting weighting;
  private Progress progress = Progress.SILENT;

  public SparkLoader(JavaSparkContext spark) {
    this.spark = spark;
  }

  private SparkLoader copy() {
    SparkLoader copy = new SparkLoader(spark);
    copy.kind = kind;
    copy.partitions = partitions;
    copy.weighting = weighting;
    copy.progress = progress;
    return copy;
  }

  public SparkLoader withEngine(EngineKind value) {
    SparkLoader copy = copy();
    copy.kind = value;
    return copy;
  }

  /** The number of shards, in place of one worked out from the executors' memory. */
  public SparkLoader withPartitions(int count) {
    if (count < 1 || count > MAX_PARTITIONS) {
      throw new InvalidInputException(
          "partitions is " + count + "; give from 1 to " + Text.count(MAX_PARTITIONS));
    }
    SparkLoader copy = copy();
    copy.partitions = count;
    return copy;
  }

  /** By default weights are as given, and edges without any get the weighted cascade. */
  public SparkLoader withWeighting(Weighting value) {
    SparkLoader copy = copy();
    copy.weighting = value;
    return copy;
  }

  public SparkLoader withProgress(Progress value) {
    SparkLoader copy = copy();
    copy.progress = value;
    return copy;
  }

  /** Opens an MLIM folder or a packed file. Executors must see it too, unless it is small. */
  public SamplingEngine open(Location network) throws IOException {
    NetworkSize size = sizeOf(network);
    return isPartitioned(size) ? partitioned(shard(network, size)) : open(read(network));
  }

  /** Broadcasts a network that this process holds, whatever engine was asked for. */
  public SamplingEngine open(MultilayerNetwork network) {
    return new BroadcastEngine(spark, network, Parallel.allCores());
  }

  /**
   * Opens directed edges with the columns {@code src}, {@code dst}, either {@code layer} or {@code
   * src_layer} and {@code dst_layer}, and optionally {@code weight}. Layers are coupled only by the
   * edges given. The Dataset is read more than once, so it must be deterministic.
   *
   * @param rules the rules by layer name; other layers are IC
   */
  public SamplingEngine open(Dataset<Row> edges, Map<String, DiffusionRule> rules) {
    EdgeTable table = new EdgeTable(edges);
    Weighting chosen = weighting(table.isWeighted() ? Weighting.GIVEN : Weighting.WEIGHTED_CASCADE);
    List<Layer> layers = table.layers(rules);
    NetworkSize size = NetworkSize.guess(table.count());
    boolean partitioned = isPartitioned(size);
    // Chunks read back from disk are fresh copies, as numbering needs.
    JavaRDD<EdgeChunk[]> chunks = table.chunks(layers, chosen).persist(StorageLevel.DISK_ONLY());
    try {
      ShardedNetwork sharded =
          SparkFailures.unwrapping(() -> loader(size, chosen).load(layers, chunks, rows -> {}));
      return partitioned ? partitioned(sharded) : open(sharded.gatherAndClose());
    } finally {
      chunks.unpersist(false);
    }
  }

  /** Brings a whole network to the driver. On a cluster, executors parse large text. */
  public MultilayerNetwork read(Location network) throws IOException {
    NetworkReader.checkExists(network);
    if (!spark.isLocal()
        && network.isFolder()
        && MlimFolder.open(network).bytes() >= LARGE_TEXT_BYTES) {
      return shard(network, sizeOf(network)).gatherAndClose();
    }
    return new NetworkReader()
        .withWeighting(weighting(Weighting.GIVEN))
        .withProgress(progress)
        .read(network);
  }

  /** A network's statistics: by GraphX where the engine would be the partitioned one. */
  public NetworkStats stats(Location network) throws IOException {
    NetworkSize size = sizeOf(network);
    if (!isPartitioned(size)) {
      return NetworkStats.of(read(network));
    }
    try (ShardedNetwork sharded = shard(network, size)) {
      return GraphxStats.of(sharded);
    }
  }

  private Weighting weighting(Weighting byDefault) {
    return weighting == null ? byDefault : weighting;
  }

  private SamplingEngine partitioned(ShardedNetwork network) {
    return new PartitionedEngine(network, ClusterLimits.of(spark), progress);
  }

  private static NetworkSize sizeOf(Location network) throws IOException {
    NetworkReader.checkExists(network);
    return network.isFolder()
        ? MlimFolder.open(network).estimateSize()
        : PackedNetwork.open(network).size();
  }

  private boolean isPartitioned(NetworkSize size) {
    ClusterLimits limits = ClusterLimits.of(spark);
    boolean partitioned =
        kind == EngineKind.AUTO ? !limits.fitsBroadcast(size) : kind == EngineKind.PARTITIONED;
    progress.note(
        "broadcasting needs about "
            + Text.megabytes(ClusterLimits.broadcastBytes(size))
            + " a process; the driver has "
            + Text.megabytes(limits.driverBytes())
            + " and each executor "
            + Text.megabytes(limits.executorBytes())
            + ": using the "
            + (partitioned ? "partitioned" : "broadcast")
            + (kind == EngineKind.AUTO ? " engine" : " engine, as asked"));
    return partitioned;
  }

  private ShardLoader loader(NetworkSize size, Weighting chosen) {
    if (!spark.isLocal()) {
      // A standalone context starts before its executors, and until then reports two cores.
      spark.parallelize(List.of(0), 1).count();
    }
    int count =
        partitions > 0
            ? partitions
            : ClusterLimits.of(spark).partitions(size, spark.defaultParallelism());
    return new ShardLoader(spark, chosen, Math.min(MAX_PARTITIONS, count), progress);
  }

  private ShardedNetwork shard(Location network, NetworkSize size) throws IOException {
    ShardLoader loader = loader(size, weighting(Weighting.GIVEN));
    try {
      return SparkFailures.unwrapping(
          () -> {
            try {
              return network.isFolder()
                  ? loader.load(MlimFolder.open(network))
                  : loader.load(PackedNetwork.open(network));
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
