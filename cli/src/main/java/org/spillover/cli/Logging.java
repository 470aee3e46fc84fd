package org.spillover.cli;

/** Keeps the log of Spark, Hadoop and ND4J quiet unless it is asked for. */
final class Logging {
  private static final String PROPERTY = "log4j2.configurationFile";

  private Logging() {}

  /** Must come before anything logs. Under spark-submit the log is set up already. */
  static void configure(boolean verbose) {
    if (System.getProperty(PROPERTY) == null && !Workspace.isSubmitted()) {
      System.setProperty(PROPERTY, settings(verbose ? "verbose" : "quiet"));
    }
  }

  static String settings(String name) {
    return "classpath:org/spillover/cli/" + name + "-log4j2.properties";
  }
}
