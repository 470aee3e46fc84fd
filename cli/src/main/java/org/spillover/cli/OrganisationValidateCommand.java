package org.spillover.cli;

import java.io.IOException;
import java.io.PrintWriter;
import org.spillover.formats.Manifest;
import picocli.CommandLine;

@CommandLine.Command(
    name = "validate",
    description = "Check a manifest, and count what it holds.",
    footer = {"", "Example:", "  spillover organisation validate --graph out/organisation"})
final class OrganisationValidateCommand extends ManifestCommand {
  @Override
  void run(Manifest manifest, Workspace workspace, PrintWriter out) throws IOException {
    new OrganisationSummary(manifest).print(out, json, "valid");
  }
}
