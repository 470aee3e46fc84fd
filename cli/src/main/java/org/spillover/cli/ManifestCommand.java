package org.spillover.cli;

import java.io.IOException;
import java.io.PrintWriter;
import org.spillover.formats.Manifest;
import org.spillover.io.Location;
import org.spillover.io.NetworkReader;
import picocli.CommandLine.Option;

/** A command on one manifest, with the events and records that a network does not hold. */
abstract class ManifestCommand extends Command {
  @Option(
      names = "--graph",
      order = -2,
      required = true,
      paramLabel = "PATH",
      description = "A multiplex.json, or the folder that holds it.")
  String graph;

  @Override
  final void run(Workspace workspace, PrintWriter out) throws IOException {
    Location location = workspace.locate(graph);
    NetworkReader.checkExists(location);
    run(Manifest.read(location), workspace, out);
  }

  abstract void run(Manifest manifest, Workspace workspace, PrintWriter out) throws IOException;
}
