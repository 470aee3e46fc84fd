package org.spillover.benchmarks;

import java.io.IOException;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.spillover.Draws;
import org.spillover.network.InEdges;
import org.spillover.network.MultilayerNetwork;
import org.spillover.sampling.LiveEdges;

/** Three ways to draw the live in-edges of every vertex of an IC network. */
public class KernelBenchmark extends Measured {
  private InEdges edges;
  private LiveEdges kernel;
  private int[] live;
  private double[] inverseLogs;
  private long sample;

  @Setup
  public void load() throws IOException {
    MultilayerNetwork network = StandIn.COUPLED.load();
    edges = network.inEdges();
    kernel = new LiveEdges(network.vertices(), edges, 1);
    live = new int[edges.count()];
    inverseLogs = new double[edges.largestWeights().length];
    Arrays.setAll(inverseLogs, group -> 1 / Math.log1p(-edges.largestWeights()[group]));
  }

  @Benchmark
  public int darts() {
    long key = Draws.mix(++sample);
    int size = 0;
    for (int vertex = 0; vertex < edges.endVertex(); vertex++) {
      size = kernel.append(key, vertex, live, size);
    }
    return size;
  }

  /** With the fast logarithm, whose last bit may differ between machines. */
  @Benchmark
  public int geometricSkips() {
    long key = Draws.mix(++sample);
    int[] starts = edges.groupStarts();
    int size = 0;
    for (int group = 0; group < inverseLogs.length; group++) {
      for (long edge = starts[group]; edge < starts[group + 1]; edge++) {
        edge += (int) (Math.log(1 - Draws.unit(Draws.at(key, edge))) * inverseLogs[group]);
        if (edge < starts[group + 1]) {
          live[size++] = (int) edge;
        }
      }
    }
    return size;
  }

  @Benchmark
  public int aCoinAnEdge() {
    long key = Draws.mix(++sample);
    int[] starts = edges.groupStarts();
    int size = 0;
    for (int group = 0; group < inverseLogs.length; group++) {
      for (int edge = starts[group]; edge < starts[group + 1]; edge++) {
        if (Draws.unit(Draws.at(key, edge)) < edges.largestWeights()[group]) {
          live[size++] = edge;
        }
      }
    }
    return size;
  }
}
