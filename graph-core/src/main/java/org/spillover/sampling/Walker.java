package org.spillover.sampling;

import static org.spillover.sampling.Expander.LANE_BITS;
import static org.spillover.sampling.Expander.LANE_MASK;

import java.util.Arrays;
import org.spillover.Internal;

/**
 * Walks RR sets breadth first over a whole network, up to 31 at once in one queue, each in a lane
 * with a bit of its own in every vertex's mark. One thread's scratch state: 4 bytes a vertex, and
 * no allocation a set.
 */
@Internal
public final class Walker {
  private static final int MOST_LANES = 31;
  private static final int WATCHED = 1 << MOST_LANES;

  /** Fewer lanes are used where they would fill the queue beyond this. */
  private static final int ROOMY_QUEUE = 1 << 16;

  private final Expander expander;
  private final int[] sources;
  private final int[] marks;
  private final long[] keys = new long[LANE_MASK + 1];
  private final int[] roots = new int[LANE_MASK + 1];
  private final int[] sizes = new int[LANE_MASK + 1];
  private final int[] meetings = new int[LANE_MASK + 1];
  private final int[] firstRanks = new int[LANE_MASK + 1];
  private final int[] ends = new int[LANE_MASK + 1];
  private long[] queue = new long[4096];
  private int[] sets = new int[0];
  private int walking;

  public Walker(LiveEdges kernel, int vertexCount) {
    expander = new Expander(kernel);
    sources = kernel.sources();
    marks = new int[vertexCount];
  }

  /**
   * Walks samples {@code from} up to {@code to}, or until the log holds {@code mostBytes}, and
   * returns the first sample that it did not walk.
   */
  public int walk(Batch batch, int from, int to, WalkRule rule, WalkLog log, long mostBytes) {
    for (int i = 0; i < rule.watchedCount(); i++) {
      marks[rule.watched(i)] = WATCHED;
    }
    int sample = from;
    int lanes = Math.max(1, Math.min(MOST_LANES, 64 * ROOMY_QUEUE / marks.length));
    while (sample < to && log.heldBytes() < mostBytes) {
      lanes = Math.min(lanes, to - sample);
      int size = spread(lanes, start(batch, sample, lanes, rule), rule);
      sample += finish(lanes, size, rule, log, mostBytes);
      lanes = size > ROOMY_QUEUE ? (lanes + 1) / 2 : Math.min(MOST_LANES, 2 * lanes);
    }
    for (int i = 0; i < rule.watchedCount(); i++) {
      marks[rule.watched(i)] = 0;
    }
    return sample;
  }

  /** Queues the roots, and returns how many there are. */
  private int start(Batch batch, int first, int lanes, WalkRule rule) {
    walking = -1 >>> (32 - lanes);
    int size = 0;
    for (int lane = 0; lane < lanes; lane++) {
      keys[lane] = batch.key(first + lane);
      sizes[lane] = 0;
      meetings[lane] = 0;
      firstRanks[lane] = rule.rankCount();
      if (batch.audience() == null) {
        roots[lane] = batch.root(first + lane, keys[lane], marks.length);
        addRoot(roots[lane], lane, size++, rule);
      } else {
        int[] all = batch.roots(first + lane, keys[lane], marks.length);
        roots[lane] = all[0];
        makeRoom(size + all.length);
        for (int root : all) {
          addRoot(root, lane, size++, rule);
        }
      }
    }
    return size;
  }

  private void addRoot(int root, int lane, int at, WalkRule rule) {
    queue[at] = (long) root << LANE_BITS | lane;
    sizes[lane]++;
    marks[root] |= 1 << lane;
    if (marks[root] < 0) {
      meet(root, lane, rule);
    }
  }

  /** Walks until every lane has ended or stopped, and returns the queue's size. */
  private int spread(int lanes, int rootCount, WalkRule rule) {
    int size = rootCount;
    int next = 0;
    stopLargeSets(lanes, size, rule);
    for (int hop = 0; hop < rule.maxHops() && next < size; hop++) {
      for (int levelEnd = size; next < levelEnd; ) {
        int end = Math.min(levelEnd, next + Expander.MOST_VERTICES);
        size = follow(expander.expand(queue, next, end, walking, keys), size, rule);
        next = end;
        stopLargeSets(lanes, size, rule);
      }
    }
    return size;
  }

  private void stopLargeSets(int lanes, int queued, WalkRule rule) {
    for (int lane = 0; rule.largestSize() < queued && lane < lanes; lane++) {
      walking &= sizes[lane] > rule.largestSize() ? ~(1 << lane) : -1;
    }
  }

  private void makeRoom(int size) {
    if (size >= queue.length) {
      queue = Arrays.copyOf(queue, (int) Math.min(Integer.MAX_VALUE - 8, 2L * size));
    }
  }

  private int follow(int found, int oldSize, WalkRule rule) {
    makeRoom(oldSize + found);
    long[] live = expander.live();
    // A loop of its own, so that these cache misses do not wait for the marks'.
    for (int i = 0; i < found; i++) {
      live[i] = (long) sources[(int) (live[i] >>> LANE_BITS)] << LANE_BITS | (live[i] & LANE_MASK);
    }
    int size = oldSize;
    for (int i = 0; i < found; i++) {
      long entry = live[i];
      int vertex = (int) (entry >>> LANE_BITS);
      int lane = (int) entry & LANE_MASK;
      int mark = marks[vertex];
      int fresh = (~mark >>> lane) & 1;
      marks[vertex] = mark | 1 << lane;
      queue[size] = entry;
      size += fresh;
      sizes[lane] += fresh;
      if (mark < 0 && fresh == 1) {
        meet(vertex, lane, rule);
      }
    }
    return size;
  }

  private void meet(int vertex, int lane, WalkRule rule) {
    int rank = rule.stopsAtRank(rule.rankCount() - 1) ? -1 : rule.rankOf(vertex);
    if (!rule.stopsAtRank(rank)) {
      firstRanks[lane] = Math.min(firstRanks[lane], rank);
    } else if (++meetings[lane] >= rule.meetingsToStop()) {
      walking &= ~(1 << lane);
    }
  }

  /** Clears the marks and logs the lanes. Returns how many it logged before the log was full. */
  private int finish(int lanes, int size, WalkRule rule, WalkLog log, long mostBytes) {
    boolean keepsMembers = rule.keep() != WalkRule.Keep.COUNTS;
    if (keepsMembers) {
      sortByLane(lanes, size);
    }
    for (int i = 0; i < size; i++) {
      marks[(int) (queue[i] >>> LANE_BITS)] &= WATCHED;
    }
    int lane = 0;
    for (; lane < lanes && log.heldBytes() < mostBytes; lane++) {
      if ((walking >>> lane & 1) == 0) {
        log.stopped(roots[lane]);
      } else if (keepsMembers) {
        log.finished(sets, ends[lane] - sizes[lane], sizes[lane], firstRanks[lane]);
      } else {
        log.finished(roots, lane, sizes[lane], firstRanks[lane]);
      }
    }
    return lane;
  }

  private void sortByLane(int lanes, int size) {
    if (sets.length < size) {
      sets = new int[queue.length];
    }
    for (int lane = 0, start = 0; lane < lanes; start += sizes[lane++]) {
      ends[lane] = start;
    }
    for (int i = 0; i < size; i++) {
      sets[ends[(int) queue[i] & LANE_MASK]++] = (int) (queue[i] >>> LANE_BITS);
    }
  }
}
