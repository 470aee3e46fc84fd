package org.spillover.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.spillover.Parallel;
import org.spillover.Progress;
import org.spillover.io.MlimFolder;
import org.spillover.io.MlimPart;
import org.spillover.io.PackedNetwork;
import org.spillover.network.EdgeBlock;
import org.spillover.network.EdgeChunk;
import org.spillover.network.InEdgeSorter;
import org.spillover.network.InEdges;
import org.spillover.network.Layer;
import org.spillover.network.MultilayerNetwork;
import org.spillover.network.NodeNames;
import org.spillover.network.VertexIndex;
import org.spillover.network.Vertices;
import org.spillover.network.Weighting;
import org.spillover.spark.graphx.ShardedNetwork;
import scala.Tuple2;

/**
 * Has executors read a network into shards: ranges of vertices with the edges into them. Text is
 * parsed twice, to number the vertices and then to send the edges home, so nothing raw is cached.
 */
final class ShardLoader {
  private static final int PART_BYTES = 16 << 20;

  /** A vertex's tables take as much room as this many edges. */
  private static final int EDGES_A_VERTEX = 8;

  private final JavaSparkContext spark;
  private final Weighting weighting;
  private final int shardCount;
  private final Progress progress;

  ShardLoader(JavaSparkContext spark, Weighting weighting, int shardCount, Progress progress) {
    this.spark = spark;
    this.weighting = weighting;
    this.shardCount = shardCount;
    this.progress = progress;
  }

  ShardedNetwork load(PackedNetwork file) throws IOException {
    Vertices vertices = file.readVertices(Parallel.allCores());
    int[] starts = file.readGroupStarts(0, vertices.count(), Parallel.allCores());
    int[] degrees = new int[vertices.count()];
    Arrays.setAll(degrees, vertex -> starts[2 * vertex + 2] - starts[2 * vertex]);
    int[] bounds = balance(degrees);
    Weighting chosen = weighting;
    JavaRDD<InEdges> shards =
        spark
            .parallelize(IntStream.range(0, shardCount).boxed().toList(), shardCount)
            .map(shard -> file.readEdges(bounds[shard], bounds[shard + 1], 1).reweigh(chosen));
    return new ShardedNetwork(spark, spark.broadcast(vertices), bounds, shards);
  }

  ShardedNetwork load(MlimFolder folder) {
    List<MlimPart> parts = folder.parts(PART_BYTES);
    if (parts.isEmpty()) {
      folder.checkRows(parts, new long[0]);
    }
    Weighting chosen = weighting;
    JavaRDD<EdgeChunk[]> chunks =
        spark
            .parallelize(parts, parts.size())
            .map(part -> part.parse(new NodeNames(), chosen).toArray(new EdgeChunk[0]));
    return load(folder.layers(), chunks, rows -> folder.checkRows(parts, rows));
  }

  /** Loads chunks, which must be fresh and the same each time that they are computed. */
  ShardedNetwork load(List<Layer> layers, JavaRDD<EdgeChunk[]> chunks, Consumer<long[]> rowCheck) {
    EdgeSurvey survey = survey(new ArrayList<>(layers), chunks);
    long[] rows = survey.rows(chunks.getNumPartitions());
    rowCheck.accept(rows);
    int[] bounds = balance(survey.roughInDegrees());
    Broadcast<Vertices> vertices = spark.broadcast(survey.vertices());
    Weighting chosen = weighting;
    JavaRDD<InEdges> shards =
        chunks
            .flatMapToPair(part -> address(part, vertices.value(), bounds).iterator())
            .partitionBy(new HashPartitioner(shardCount))
            .mapPartitionsWithIndex(
                (shard, arrivals) -> {
                  List<EdgeBlock> blocks = new ArrayList<>();
                  arrivals.forEachRemaining(arrival -> blocks.add(arrival._2()));
                  InEdges edges =
                      InEdgeSorter.sort(blocks, bounds[shard], bounds[shard + 1], chosen, 1);
                  return Collections.singleton(edges).iterator();
                },
                false);
    ShardedNetwork network = new ShardedNetwork(spark, vertices, bounds, shards);
    MultilayerNetwork.noteRepeats(Arrays.stream(rows).sum() - network.edgeCount(), progress);
    return network;
  }

  // Merged on executors, since the parts' vertices together can outweigh the whole table.
  private static EdgeSurvey survey(List<Layer> layers, JavaRDD<EdgeChunk[]> chunks) {
    return chunks
        .<EdgeSurvey>mapPartitionsWithIndex(
            (part, pieces) -> {
              EdgeSurvey survey =
                  new EdgeSurvey(layers, part, pieces.hasNext() ? pieces.next() : new EdgeChunk[0]);
              while (pieces.hasNext()) {
                survey.merge(new EdgeSurvey(layers, part, pieces.next()));
              }
              return Collections.singleton(survey).iterator();
            },
            false)
        .treeReduce(EdgeSurvey::merge, 3);
  }

  private static List<Tuple2<Integer, EdgeBlock>> address(
      EdgeChunk[] chunks, Vertices vertices, int[] bounds) {
    VertexIndex index = new VertexIndex(vertices);
    List<Tuple2<Integer, EdgeBlock>> addressed = new ArrayList<>();
    for (EdgeChunk chunk : chunks) {
      EdgeBlock block = index.number(chunk);
      for (int shard = 0; shard + 1 < bounds.length; shard++) {
        EdgeBlock slice = block.into(bounds[shard], bounds[shard + 1]);
        if (slice.size() > 0) {
          addressed.add(new Tuple2<>(shard, slice));
        }
      }
    }
    return addressed;
  }

  /** Each shard's first vertex, and then the vertex count. */
  private int[] balance(int[] inDegrees) {
    double total =
        Arrays.stream(inDegrees).asLongStream().sum() + (double) EDGES_A_VERTEX * inDegrees.length;
    int[] bounds = new int[shardCount + 1];
    int vertex = 0;
    long taken = 0;
    for (int shard = 1; shard < shardCount; shard++) {
      for (; vertex < inDegrees.length && taken < total * shard / shardCount; vertex++) {
        taken += (long) inDegrees[vertex] + EDGES_A_VERTEX;
      }
      bounds[shard] = vertex;
    }
    bounds[shardCount] = inDegrees.length;
    return bounds;
  }
}
