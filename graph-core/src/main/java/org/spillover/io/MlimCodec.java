package org.spillover.io;

import java.io.IOException;
import java.util.EnumSet;
import java.util.Set;
import org.spillover.InvalidInputException;
import org.spillover.Progress;
import org.spillover.network.MultilayerNetwork;

/** The MLIM folder among the formats. */
final class MlimCodec implements Codec {
  @Override
  public Set<NetworkFormat> formats() {
    return EnumSet.of(NetworkFormat.MLIM);
  }

  @Override
  public NetworkSource open(Location location, ReadRequest request) throws IOException {
    if (!location.isFolder()) {
      throw new InvalidInputException(location + " is a file; the MLIM layout is a folder");
    }
    return MlimFolder.open(location);
  }

  @Override
  public Set<Feature> holds(NetworkFormat format) {
    return EnumSet.of(
        Feature.LAYERS, Feature.EMPTY_LAYERS, Feature.INTERLAYER_EDGES, Feature.RULES);
  }

  @Override
  public void write(
      MultilayerNetwork network, NetworkFormat format, Location target, Progress progress)
      throws IOException {
    MlimWriter.write(network, target);
  }
}
