package org.spillover.io;

import java.io.IOException;
import java.util.EnumSet;
import java.util.Set;
import org.spillover.Progress;
import org.spillover.network.MultilayerNetwork;

/** The text format of the multinet library. */
final class MpxCodec implements Codec {
  @Override
  public Set<NetworkFormat> formats() {
    return Set.of(NetworkFormat.MPX);
  }

  @Override
  public NetworkSource open(Location location, ReadRequest request) throws IOException {
    TextFile file = TextFile.open(location, "give an .mpx file", request.encoding());
    return new Document(NetworkFormat.MPX, MpxReader.read(file, request));
  }

  /** multinet refuses an actor that is in no layer. */
  @Override
  public Set<Feature> holds(NetworkFormat format) {
    return EnumSet.complementOf(EnumSet.of(Feature.RULES, Feature.LOOSE_NODES));
  }

  @Override
  public void write(
      MultilayerNetwork network, NetworkFormat format, Location target, Progress progress)
      throws IOException {
    MpxWriter.write(network, target, progress);
  }
}
