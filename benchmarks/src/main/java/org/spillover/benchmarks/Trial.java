package org.spillover.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One whole process: its wall time, its peak resident memory by GNU time, and what it printed. */
record Trial(double seconds, double megabytes, Path folder) {
  private static final String OUTPUT = "stdout.txt";

  /** Runs a command with a new folder as its working directory. */
  static Trial run(List<?> command, Path folder) throws IOException, InterruptedException {
    Files.createDirectories(folder);
    Path memory = folder.resolve("memory.txt");
    List<String> words = new ArrayList<>(List.of("time", "-f", "%M", "-o", memory.toString()));
    command.forEach(word -> words.add(word.toString()));
    ProcessBuilder builder =
        new ProcessBuilder(words)
            .directory(folder.toFile())
            .redirectOutput(folder.resolve(OUTPUT).toFile())
            .redirectError(folder.resolve("stderr.txt").toFile());
    long start = System.nanoTime();
    int status = builder.start().waitFor();
    double seconds = (System.nanoTime() - start) / 1e9;
    if (status != 0) {
      throw new IOException(command + " ended with status " + status + "; see " + folder);
    }
    return new Trial(seconds, Long.parseLong(Files.readString(memory).strip()) / 1024.0, folder);
  }

  Path output() {
    return folder.resolve(OUTPUT);
  }
}
