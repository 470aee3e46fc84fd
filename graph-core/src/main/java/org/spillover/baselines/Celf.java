package org.spillover.baselines;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.spillover.Draws;
import org.spillover.Parallel;
import org.spillover.Progress;
import org.spillover.network.MultilayerNetwork;
import org.spillover.sampling.LiveEdges;

/**
 * Greedy on simulated gains, lazy as in CELF (Leskovec and others, 2007). Every gain is measured in
 * the same 100 to 2,000 stored worlds, fewer for larger networks, at about 10 bytes a vertex each.
 */
final class Celf {
  private static final int VERTICES_IN_ALL_WORLDS = 1 << 25;
  private static final int TIMED_VERTICES = 512;

  private record Gain(int vertex, long sum, int seedsBefore) {}

  private final int count;
  private final int threads;
  private final Progress progress;
  private final World[] worlds;
  private final World.Scratch[] scratches;

  Celf(MultilayerNetwork network, long key, int threads, Progress progress) {
    count = network.vertices().count();
    this.threads = threads;
    this.progress = progress;
    LiveEdges kernel = new LiveEdges(network.vertices(), network.inEdges(), threads);
    worlds = new World[Math.max(100, Math.min(2000, VERTICES_IN_ALL_WORLDS / count))];
    scratches = new World.Scratch[threads];
    Arrays.setAll(scratches, worker -> new World.Scratch(count, kernel));
    Forecast.say(progress, "greedy", () -> secondsFromOneWorld(kernel, key));
    inEveryWorld(
        (worker, world) ->
            worlds[world] = new World(kernel, Draws.at(key, world), scratches[worker]));
  }

  private double secondsFromOneWorld(LiveEdges kernel, long key) {
    long start = System.nanoTime();
    World world = new World(kernel, key, scratches[0]);
    long[] sums = new long[count];
    long built = System.nanoTime();
    world.addGains(count, sums, scratches[0]);
    long fixed = System.nanoTime() - built;
    int stride = Math.max(1, count / TIMED_VERTICES);
    world.addGains(stride, sums, scratches[0]);
    long sampled = Math.max(0, System.nanoTime() - built - 2 * fixed);
    double nanosAWorld = built - start + 2.0 * (fixed + (double) sampled * stride);
    return nanosAWorld * worlds.length / threads / 1e9;
  }

  private void inEveryWorld(Parallel.Task task) {
    AtomicInteger done = new AtomicInteger();
    Parallel.run(
        threads,
        worlds.length,
        (worker, world) -> {
          task.run(worker, world);
          progress.advance(done.incrementAndGet(), worlds.length);
        });
  }

  int[] select(int k) {
    int[] seeds = new int[k];
    PriorityQueue<Gain> queue = measureAll(seeds, 0);
    for (int rank = 0; rank < k; rank++) {
      // The first seed may light a giant cascade, after which no earlier gain says anything.
      queue = rank == 1 ? measureAll(seeds, 1) : queue;
      while (queue.element().seedsBefore() < rank) {
        int vertex = queue.remove().vertex();
        queue.add(
            new Gain(
                vertex,
                Arrays.stream(worlds).mapToLong(world -> world.gain(vertex, scratches[0])).sum(),
                rank));
      }
      seeds[rank] = queue.remove().vertex();
      for (World world : worlds) {
        world.activate(seeds[rank], scratches[0]);
      }
      progress.advance(rank + 1, k);
    }
    return seeds;
  }

  private PriorityQueue<Gain> measureAll(int[] seeds, int seedCount) {
    long[][] sums = new long[threads][count];
    inEveryWorld((worker, world) -> worlds[world].addGains(1, sums[worker], scratches[worker]));
    PriorityQueue<Gain> queue =
        new PriorityQueue<>(
            Comparator.comparingLong(Gain::sum).reversed().thenComparingInt(Gain::vertex));
    for (int vertex = 0; vertex < count; vertex++) {
      long sum = 0;
      for (long[] part : sums) {
        sum += part[vertex];
      }
      if (seedCount == 0 || vertex != seeds[0]) {
        queue.add(new Gain(vertex, sum, seedCount));
      }
    }
    return queue;
  }
}
