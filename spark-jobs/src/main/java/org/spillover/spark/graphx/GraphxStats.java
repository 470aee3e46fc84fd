package org.spillover.spark.graphx;

import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.graphx.Edge;
import org.apache.spark.graphx.EdgeContext;
import org.apache.spark.graphx.Graph;
import org.apache.spark.graphx.TripletFields;
import org.apache.spark.graphx.VertexRDD;
import org.apache.spark.graphx.lib.ConnectedComponents;
import org.apache.spark.storage.StorageLevel;
import org.spillover.Internal;
import org.spillover.measures.NetworkStats;
import org.spillover.measures.SelfEdges;
import org.spillover.measures.Structure;
import org.spillover.network.InEdges;
import org.spillover.network.Vertices;
import scala.Tuple2;
import scala.runtime.BoxedUnit;

/**
 * Degrees and components by GraphX. Each shard first contracts its edges to stars: one edge from
 * each vertex it touches to that vertex's local component, carrying the degrees that it saw. That
 * keeps components and degrees, and leaves GraphX fewer edges and a short diameter.
 */
@Internal
public final class GraphxStats {
  private GraphxStats() {}

  public static NetworkStats of(ShardedNetwork network) {
    Broadcast<Vertices> table = network.table;
    SelfEdges self =
        network.edges().map(edges -> new SelfEdges(table.value(), edges)).reduce(SelfEdges::merge);
    return new NetworkStats(
        network.vertices,
        0,
        network.fingerprint,
        structure(network, false),
        structure(network, true),
        self);
  }

  private static Structure structure(ShardedNetwork network, boolean withinLayers) {
    int count = network.vertices.count();
    JavaRDD<Edge<Object>> stars =
        network.edges().flatMap(edges -> stars(count, edges, withinLayers));
    StorageLevel level = StorageLevel.MEMORY_AND_DISK();
    Graph<Object, Object> graph =
        Graph.fromEdges(stars.rdd(), 0L, level, level, Scala.longTag(), Scala.longTag());
    Scala.Fn1<EdgeContext<Object, Object, Object>, BoxedUnit> send =
        edge -> {
          edge.sendToSrc(edge.attr());
          return BoxedUnit.UNIT;
        };
    Scala.Fn2<Object, Object, Object> add = (some, more) -> (Long) some + (Long) more;
    long[] degrees =
        gather(
            graph.aggregateMessages(send, add, TripletFields.EdgeOnly, Scala.longTag()),
            new long[count]);
    Graph<Object, Object> labelled =
        ConnectedComponents.run(graph, Scala.longTag(), Scala.longTag());
    long[] alone = new long[count];
    Arrays.setAll(alone, vertex -> vertex);
    long[] components = gather(labelled.vertices(), alone);
    labelled.unpersist(false);
    graph.unpersist(false);
    return new Structure(
        Arrays.stream(degrees).mapToInt(both -> (int) (both >>> 32)).toArray(),
        Arrays.stream(degrees).mapToInt(both -> (int) both).toArray(),
        Arrays.stream(components).mapToInt(vertex -> (int) vertex).toArray());
  }

  private static Iterator<Edge<Object>> stars(int count, InEdges edges, boolean withinLayers) {
    Structure local = Structure.of(count, edges, withinLayers);
    return IntStream.range(0, count)
        .filter(vertex -> local.inDegree(vertex) > 0 || local.outDegree(vertex) > 0)
        .mapToObj(
            vertex ->
                new Edge<Object>(
                    vertex,
                    local.component(vertex),
                    (long) local.inDegree(vertex) << 32 | local.outDegree(vertex)))
        .iterator();
  }

  /** Copies values into an array by vertex, packed and a partition a job. */
  private static long[] gather(VertexRDD<Object> values, long[] target) {
    JavaRDD<long[]> packed =
        values
            .toJavaRDD()
            .mapPartitions(
                part -> {
                  LongStream.Builder pairs = LongStream.builder();
                  while (part.hasNext()) {
                    Tuple2<Object, Object> pair = part.next();
                    pairs.add((Long) pair._1()).add((Long) pair._2());
                  }
                  return Collections.singleton(pairs.build().toArray()).iterator();
                });
    packed
        .toLocalIterator()
        .forEachRemaining(
            pairs -> {
              for (int at = 0; at < pairs.length; at += 2) {
                target[(int) pairs[at]] = pairs[at + 1];
              }
            });
    return target;
  }
}
