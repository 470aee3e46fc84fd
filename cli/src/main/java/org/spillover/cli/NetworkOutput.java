package org.spillover.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.PrintWriter;
import org.spillover.InvalidInputException;
import org.spillover.io.Location;
import org.spillover.io.MlimOutput;
import org.spillover.io.WholeOutput;

/** What the commands that write a network share. */
final class NetworkOutput {
  private NetworkOutput() {}

  /** A network may be someone's only copy, so it is not replaced unasked. */
  static void check(Location target, boolean isFolder, boolean overwrite) throws IOException {
    if (isFolder) {
      WholeOutput.checkFolder(target);
    } else {
      WholeOutput.checkFile(target);
    }
    boolean taken =
        target.exists()
            && (isFolder
                ? target.list().stream().anyMatch(MlimOutput::isNetworkFile)
                : target.size() > 0);
    if (taken && !overwrite) {
      throw new InvalidInputException(
          target + " is there already; choose another --out, or add --overwrite");
    }
    WholeOutput.checkWritable(target);
  }

  static void print(
      PrintWriter out, boolean json, Location target, int vertices, long edges, int layers)
      throws IOException {
    if (json) {
      JsonObject result = new JsonObject();
      result.addProperty("out", target.toString());
      result.addProperty("vertices", vertices);
      result.addProperty("edges", edges);
      result.addProperty("layers", layers);
      out.print(Output.json(result));
    } else {
      out.println("wrote " + vertices + " vertices and " + edges + " edges to " + target);
    }
  }
}
