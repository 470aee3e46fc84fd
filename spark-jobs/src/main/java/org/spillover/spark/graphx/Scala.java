package org.spillover.spark.graphx;

import java.io.Serializable;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;

/** What calling GraphX from Java takes: class tags, and functions that Spark can ship. */
final class Scala {
  interface Fn1<A, R> extends scala.Function1<A, R>, Serializable {}

  interface Fn2<A, B, R> extends scala.Function2<A, B, R>, Serializable {}

  interface Fn3<A, B, C, R> extends scala.Function3<A, B, C, R>, Serializable {}

  private Scala() {}

  /** Spark's generic code needs no more of a reference type's tag than this. */
  static <T> ClassTag<T> anyTag() {
    return ClassTag$.MODULE$.apply(Object.class);
  }

  /** With this tag GraphX keeps values in arrays of longs. */
  static ClassTag<Object> longTag() {
    return ClassTag$.MODULE$.Long();
  }
}
