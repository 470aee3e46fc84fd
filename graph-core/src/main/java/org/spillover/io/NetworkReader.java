package org.spillover.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.spillover.Internal;
import org.spillover.InvalidInputException;
import org.spillover.Parallel;
import org.spillover.Progress;
import org.spillover.network.EdgeChunk;
import org.spillover.network.InEdges;
import org.spillover.network.MultilayerNetwork;
import org.spillover.network.NodeNames;
import org.spillover.network.VertexCollector;
import org.spillover.network.Vertices;
import org.spillover.network.Weighting;

/** Reads a network into this process, on all cores. Immutable. */
public final class NetworkReader {
  private static final int PART_BYTES = 4 << 20;

  private final Weighting weighting;
  private final int threads;
  private final Progress progress;

  public NetworkReader() {
    this(Weighting.GIVEN, Parallel.allCores(), Progress.SILENT);
  }

  private NetworkReader(Weighting weighting, int threads, Progress progress) {
    this.weighting = weighting;
    this.threads = threads;
    this.progress = progress;
  }

  public NetworkReader withWeighting(Weighting newWeighting) {
    return new NetworkReader(newWeighting, threads, progress);
  }

  public NetworkReader withThreads(int newThreads) {
    return new NetworkReader(weighting, Parallel.checkThreads(newThreads), progress);
  }

  public NetworkReader withProgress(Progress newProgress) {
    return new NetworkReader(weighting, threads, newProgress);
  }

  public MultilayerNetwork read(Path path) throws IOException {
    return read(Location.of(path));
  }

  /**
   * Reads an MLIM folder or a packed file.
   *
   * @throws InvalidInputException if a file is missing or malformed
   */
  public MultilayerNetwork read(Location location) throws IOException {
    checkExists(location);
    return location.isFolder()
        ? read(MlimFolder.open(location), PART_BYTES)
        : read(PackedNetwork.open(location));
  }

  @Internal
  public static void checkExists(Location location) throws IOException {
    if (!location.exists()) {
      throw new InvalidInputException(location + ": no such file or folder; check the path");
    }
  }

  private MultilayerNetwork read(PackedNetwork file) throws IOException {
    MultilayerNetwork stored = file.read(threads);
    if (weighting.keepsWeights()) {
      return stored;
    }
    InEdges edges = stored.inEdges().reweigh(weighting);
    edges.checkThresholds(stored.vertices());
    return new MultilayerNetwork(stored.vertices(), edges, null);
  }

  MultilayerNetwork read(MlimFolder folder, int partBytes) throws IOException {
    List<MlimPart> parts = folder.parts(partBytes);
    NodeNames names = new NodeNames();
    List<List<EdgeChunk>> parsed = new ArrayList<>(Collections.nCopies(parts.size(), List.of()));
    AtomicInteger done = new AtomicInteger();
    Parallel.runOnFiles(
        threads,
        parts.size(),
        (worker, i) -> {
          parsed.set(i, parts.get(i).parse(names, weighting));
          progress.advance(done.incrementAndGet(), parts.size());
        });
    long[] rows = new long[parts.size()];
    List<EdgeChunk> chunks = new ArrayList<>();
    for (int i = 0; i < rows.length; i++) {
      rows[i] = MlimPart.rows(parsed.get(i));
      chunks.addAll(parsed.get(i));
    }
    folder.checkRows(parts, rows);
    Vertices vertices = new VertexCollector(folder.layers()).addEnds(chunks).collect(threads);
    return MultilayerNetwork.assemble(vertices, chunks, weighting, threads, progress);
  }
}
