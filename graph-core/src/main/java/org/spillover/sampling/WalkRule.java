package org.spillover.sampling;

import java.io.Serializable;
import java.util.Arrays;
import org.spillover.Internal;

/**
 * When a walk stops early, and what is kept of one that runs to its end. Whether a walk stops
 * depends only on its whole RR set, never on the order of its steps.
 */
@Internal
public final class WalkRule implements Serializable {
  private static final long serialVersionUID = 1;

  /** What is kept of the walks that do not stop. */
  public enum Keep {
    COUNTS,
    SETS,
    VISITS
  }

  private final Keep keep;
  private final int stopping;
  private final int meetingsToStop;
  private final int largestSize;
  // Vertex in the high half and rank in the low, in order.
  private final long[] watched;

  private WalkRule(Keep keep, int[] ranked, int stopping, int meetingsToStop, int largestSize) {
    this.keep = keep;
    this.stopping = stopping;
    this.meetingsToStop = meetingsToStop;
    this.largestSize = largestSize;
    watched = new long[ranked.length];
    for (int rank = 0; rank < ranked.length; rank++) {
      watched[rank] = (long) ranked[rank] << 32 | rank;
    }
    Arrays.sort(watched);
  }

  /** Keeps the sets that hold no sentinel. */
  public static WalkRule setsMissing(int[] sentinels) {
    return setsWithFewerThan(1, sentinels, Integer.MAX_VALUE);
  }

  /** Keeps the sets that hold fewer than so many of these vertices and are not too large. */
  public static WalkRule setsWithFewerThan(int meetings, int[] vertices, int largestSize) {
    return new WalkRule(Keep.SETS, vertices, vertices.length, meetings, largestSize);
  }

  /** Stops at any of these distinct seeds, and keeps nothing. */
  public static WalkRule hits(int[] seeds) {
    return firstHits(seeds, seeds.length);
  }

  /** Stops at any of the first seeds; of the other walks, counts the earliest seed each meets. */
  public static WalkRule firstHits(int[] seeds, int stopping) {
    return new WalkRule(Keep.COUNTS, seeds, stopping, 1, Integer.MAX_VALUE);
  }

  /** Counts how often each vertex is in a set that is rooted elsewhere. */
  public static WalkRule visits() {
    return new WalkRule(Keep.VISITS, new int[0], 0, 1, Integer.MAX_VALUE);
  }

  public Keep keep() {
    return keep;
  }

  /** A walk stops once it has met this many distinct vertices of a stopping rank. */
  public int meetingsToStop() {
    return meetingsToStop;
  }

  /** A walk stops once it has met more vertices than this. */
  public int largestSize() {
    return largestSize;
  }

  public boolean stopsAtRank(int rank) {
    return rank < stopping;
  }

  public int watchedCount() {
    return watched.length;
  }

  /** The watched vertices, in no useful order. */
  public int watched(int index) {
    return (int) (watched[index] >>> 32);
  }

  /** A vertex's rank, or {@link #watchedCount} if it is not watched. */
  public int rankOf(int vertex) {
    int found = Arrays.binarySearch(watched, (long) vertex << 32);
    int index = found < 0 ? ~found : found;
    return index < watched.length && watched(index) == vertex
        ? (int) watched[index]
        : watched.length;
  }
}
