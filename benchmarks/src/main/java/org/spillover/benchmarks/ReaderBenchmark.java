package org.spillover.benchmarks;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.StringTokenizer;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.spillover.io.Location;
import org.spillover.io.NetworkReader;
import org.spillover.network.MultilayerNetwork;

/** Loading a network on one thread, beside only parsing its numbers with the JDK's classes. */
public class ReaderBenchmark extends Measured {
  private Path work;
  private Path folder;
  private Path packed;
  private List<Path> files;

  @Setup
  public void write() throws IOException {
    work = Files.createTempDirectory("spillover-benchmark");
    folder = StandIn.COUPLED.folder(work);
    packed = StandIn.COUPLED.packed(work);
    try (Stream<Path> listed = Files.list(folder)) {
      files = listed.toList();
    }
  }

  @TearDown
  public void delete() throws IOException {
    Location.of(work).delete();
  }

  @Benchmark
  public MultilayerNetwork text() throws IOException {
    return new NetworkReader().withThreads(1).read(folder);
  }

  @Benchmark
  public MultilayerNetwork packed() throws IOException {
    return new NetworkReader().withThreads(1).read(packed);
  }

  @Benchmark
  public double tokenizerAlone() throws IOException {
    double sum = 0;
    for (Path file : files) {
      try (BufferedReader lines = Files.newBufferedReader(file)) {
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
          StringTokenizer fields = new StringTokenizer(line);
          while (fields.hasMoreTokens()) {
            String field = fields.nextToken();
            sum += fields.hasMoreTokens() ? Integer.parseInt(field) : Double.parseDouble(field);
          }
        }
      }
    }
    return sum;
  }
}
