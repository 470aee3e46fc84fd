package org.spillover.sampling;

import java.util.Arrays;
import org.spillover.Internal;

/**
 * Walks RR sets breadth first over a whole network. One thread's scratch state: a byte a vertex,
 * and no allocation a set.
 */
@Internal
public final class Walker {
  private static final byte SEEN = 1;
  private static final byte STOPPING = 2;
  private static final byte RANKED = 4;

  /** Vertices expanded before their live edges are followed, so that cache misses overlap. */
  private static final int STRIDE = 16;

  private final LiveEdges kernel;
  private final int[] sources;
  private final byte[] marks;
  private final int[] live;
  private int[] set = new int[1024];
  private int size;
  private int meetings;
  private int firstRank;

  public Walker(LiveEdges kernel, int vertexCount) {
    this.kernel = kernel;
    sources = kernel.sources();
    marks = new byte[vertexCount];
    live = new int[2 * kernel.mostLive()];
  }

  /**
   * Walks samples {@code from} up to {@code to}, or until the log holds {@code mostBytes}, and
   * returns the first sample that it did not walk.
   */
  public int walk(Batch batch, int from, int to, WalkRule rule, WalkLog log, long mostBytes) {
    for (int i = 0; i < rule.watchedCount(); i++) {
      int vertex = rule.watched(i);
      marks[vertex] = rule.stopsAtRank(rule.rankOf(vertex)) ? STOPPING : RANKED;
    }
    int sample = from;
    while (sample < to && log.heldBytes() < mostBytes) {
      walk(batch, sample++, rule, log);
    }
    for (int i = 0; i < rule.watchedCount(); i++) {
      marks[rule.watched(i)] = 0;
    }
    return sample;
  }

  private void walk(Batch batch, int sample, WalkRule rule, WalkLog log) {
    long key = batch.key(sample);
    int root = batch.root(sample, key, marks.length);
    size = 0;
    meetings = 0;
    firstRank = rule.watchedCount();
    if (marks[root] != 0) {
      meet(root, rule);
    }
    marks[root] |= SEEN;
    set[size++] = root;
    if (spread(key, rule)) {
      log.finished(set, size, firstRank);
    } else {
      log.stopped(root);
    }
    for (int i = 0; i < size; i++) {
      marks[set[i]] &= ~SEEN;
    }
  }

  /** Returns whether the walk ran to its end. */
  private boolean spread(long key, WalkRule rule) {
    int room = kernel.mostLive();
    int next = 0;
    while (meetings < rule.meetingsToStop() && size <= rule.largestSize()) {
      if (next == size) {
        return true;
      }
      int end = Math.min(size, next + STRIDE);
      int found = 0;
      while (next < end && found <= room) {
        found = kernel.append(key, set[next++], live, found);
      }
      follow(found, rule);
    }
    return false;
  }

  private void follow(int found, WalkRule rule) {
    if (size + found >= set.length) {
      set = Arrays.copyOf(set, 2 * (size + found));
    }
    int newSize = size;
    for (int i = 0; i < found; i++) {
      int source = sources[live[i]];
      int mark = marks[source];
      if (mark > SEEN && (mark & SEEN) == 0) {
        meet(source, rule);
      }
      marks[source] = (byte) (mark | SEEN);
      set[newSize] = source;
      newSize += ~mark & SEEN;
    }
    size = newSize;
  }

  private void meet(int vertex, WalkRule rule) {
    if (marks[vertex] == STOPPING) {
      meetings++;
    } else {
      firstRank = Math.min(firstRank, rule.rankOf(vertex));
    }
  }
}
