package org.spillover.cli;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.PluginContext;
import org.apache.spark.api.plugin.SparkPlugin;

/** The executor's side of {@link TaskGate}: one task reports its pid and waits for the test. */
public final class TaskGatePlugin implements SparkPlugin, ExecutorPlugin {
  static final String PORT = "spark.gate.port";
  static final String FILE = "spark.gate.file";
  static final String TASK = "spark.gate.task";

  private SparkConf conf;
  private int tasksLeft;

  @Override
  public DriverPlugin driverPlugin() {
    return null;
  }

  @Override
  public ExecutorPlugin executorPlugin() {
    return this;
  }

  @Override
  public void init(PluginContext context, Map<String, String> extra) {
    conf = context.conf();
    tasksLeft = context.executorID().equals("0") ? conf.getInt(TASK, 1) : 0;
  }

  @Override
  public synchronized void onTaskStart() {
    try {
      if (tasksLeft > 0 && fileExists() && --tasksLeft == 0) {
        try (Socket test = new Socket(InetAddress.getLoopbackAddress(), conf.getInt(PORT, 0))) {
          new DataOutputStream(test.getOutputStream()).writeLong(ProcessHandle.current().pid());
          test.getInputStream().read();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private boolean fileExists() throws IOException {
    Path file = new Path(conf.get(FILE));
    return file.getFileSystem(new Configuration()).exists(file);
  }
}
