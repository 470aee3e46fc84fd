package org.spillover.spark.graphx;

import org.apache.spark.HashPartitioner;
import org.apache.spark.Partition;
import org.apache.spark.Partitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import scala.Option;
import scala.collection.Iterator;

/** Tells GraphX that partition i holds the key i, so that it does not shuffle whole shards. */
final class AlreadyPartitioned<T> extends RDD<T> {
  private static final long serialVersionUID = 1;

  private final RDD<T> parent;
  private final int count;

  AlreadyPartitioned(RDD<T> parent) {
    super(parent, Scala.anyTag());
    this.parent = parent;
    count = parent.getNumPartitions();
  }

  @Override
  public Option<Partitioner> partitioner() {
    return Option.apply(new HashPartitioner(count));
  }

  @Override
  public Partition[] getPartitions() {
    return parent.partitions();
  }

  @Override
  public Iterator<T> compute(Partition partition, TaskContext context) {
    return parent.iterator(partition, context);
  }
}
