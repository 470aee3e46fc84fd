package org.spillover.cli;

import java.io.IOException;
import java.io.PrintWriter;
import org.spillover.io.Location;
import org.spillover.io.MlimWriter;
import org.spillover.io.PackedNetwork;
import org.spillover.network.MultilayerNetwork;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(
    name = "convert",
    description = "Write a network in another format.",
    footer = {
      "",
      "Example:",
      "  spillover convert --graph datasets-sample/three-platforms --to packed --out out/sample.spn"
    })
final class ConvertCommand extends NetworkCommand {
  enum Format {
    PACKED,
    MLIM
  }

  @Option(
      names = "--to",
      required = true,
      paramLabel = "FORMAT",
      description = "packed (one checksummed file that loads fast) or mlim (a folder of text).")
  Format format;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "PATH",
      description = "The file or folder to write.")
  String outPath;

  @Option(names = "--overwrite", description = "Replace a network that is there already.")
  boolean overwrite;

  @Override
  void run(Workspace workspace, PrintWriter out) throws IOException {
    Location target = workspace.locate(outPath);
    NetworkOutput.check(target, format == Format.MLIM, overwrite);
    MultilayerNetwork network = workspace.read(this);
    if (format == Format.MLIM) {
      MlimWriter.write(network, target);
    } else {
      PackedNetwork.write(network, target);
    }
    NetworkOutput.print(
        out,
        json,
        target,
        network.vertices().count(),
        network.edgeCount(),
        network.vertices().layerCount());
  }
}
