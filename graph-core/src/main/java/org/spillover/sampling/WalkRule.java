package org.spillover.sampling;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.spillover.Internal;
import org.spillover.diffusion.CampaignPlan;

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
  private final int rankCount;
  private final int stopping;
  private final int meetingsToStop;
  private final int largestSize;
  private final int maxHops;
  // In order, each vertex once: the vertex in the high half, and its rank plus 1 in the low.
  private final long[] watched;

  private WalkRule(Keep keep, int[] ranked, int stopping, int meetingsToStop, int largestSize) {
    this.keep = keep;
    rankCount = ranked.length;
    this.stopping = stopping;
    this.meetingsToStop = meetingsToStop;
    this.largestSize = largestSize;
    maxHops = Integer.MAX_VALUE;
    watched = new long[ranked.length];
    for (int rank = 0; rank < ranked.length; rank++) {
      watched[rank] = entry(ranked[rank], rank);
    }
    Arrays.sort(watched);
  }

  private WalkRule(WalkRule rule, long[] watched, int maxHops) {
    keep = rule.keep;
    rankCount = rule.rankCount;
    stopping = rule.stopping;
    meetingsToStop = rule.meetingsToStop;
    largestSize = rule.largestSize;
    this.maxHops = maxHops;
    this.watched = watched;
  }

  private static long entry(int vertex, int rank) {
    return (long) vertex << 32 | (rank + 1);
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

  /**
   * Each seed's vertices take its rank, and those already seeded the rank -1, which always stops.
   */
  WalkRule under(CampaignPlan plan) {
    LongStream.Builder entries = LongStream.builder();
    Arrays.stream(plan.startingVertices(new int[0]))
        .forEach(vertex -> entries.add(entry(vertex, -1)));
    for (int i = 0; i < watched.length; i++) {
      for (int vertex : plan.verticesOf(watched(i))) {
        entries.add(entry(vertex, (int) watched[i] - 1));
      }
    }
    long[] sorted = entries.build().sorted().toArray();
    int kept = 0;
    for (long entry : sorted) {
      if (kept == 0 || entry >>> 32 != sorted[kept - 1] >>> 32) {
        sorted[kept++] = entry;
      }
    }
    return new WalkRule(this, Arrays.copyOf(sorted, kept), plan.maxHops());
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

  /** A set holds only the vertices within this many live edges of a root. */
  public int maxHops() {
    return maxHops;
  }

  public boolean hasDeadline() {
    return maxHops < Integer.MAX_VALUE;
  }

  public boolean stopsAtRank(int rank) {
    return rank < stopping;
  }

  public int rankCount() {
    return rankCount;
  }

  public int watchedCount() {
    return watched.length;
  }

  /** The watched vertices, in no useful order. */
  public int watched(int index) {
    return (int) (watched[index] >>> 32);
  }

  /** A vertex's rank, or {@link #rankCount} if it is not watched. */
  public int rankOf(int vertex) {
    int found = Arrays.binarySearch(watched, (long) vertex << 32);
    int index = found < 0 ? ~found : found;
    return index < watched.length && watched(index) == vertex
        ? (int) watched[index] - 1
        : rankCount;
  }
}
