package org.spillover.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.MiniDFSCluster;

/** A name node and a data node in this process, on loopback. */
final class MiniHdfs implements AutoCloseable {
  private final MiniDFSCluster cluster;

  MiniHdfs(java.nio.file.Path directory) throws IOException {
    Configuration conf = new Configuration();
    // Small blocks make reads cross their ends.
    conf.setLong("dfs.namenode.fs-limits.min-block-size", 0);
    conf.setLong("dfs.blocksize", 64 << 10);
    cluster = new MiniDFSCluster.Builder(conf, directory.toFile()).build();
    cluster.waitActive();
  }

  String uri(String path) {
    return "hdfs://127.0.0.1:" + cluster.getNameNodePort() + "/" + path;
  }

  void upload(java.nio.file.Path source, String path) throws IOException {
    cluster.getFileSystem().copyFromLocalFile(new Path(source.toUri()), new Path("/" + path));
  }

  String read(String path) throws IOException {
    try (InputStream in = cluster.getFileSystem().open(new Path("/" + path))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  List<String> list(String path) throws IOException {
    return Arrays.stream(cluster.getFileSystem().listStatus(new Path("/" + path)))
        .map(status -> status.getPath().getName())
        .toList();
  }

  @Override
  public void close() {
    cluster.shutdown();
  }
}
