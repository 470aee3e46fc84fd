package org.spillover.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.spillover.formats.Samples.assertHolds;
import static org.spillover.formats.Samples.layers;
import static org.spillover.testing.Refusals.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.parquet.Version;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spillover.io.NetworkReader;
import org.spillover.network.Edge;
import org.spillover.network.MultilayerNetwork;
import org.spillover.network.NetworkBuilder;

/** Files that pyarrow wrote, by the script beside them. */
class PyarrowFilesTest {
  private static Path file(String name) {
    return Samples.resource("pyarrow/" + name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"json-ids.arrow", "lz4.feather", "zstd.arrow", "json-ids.parquet"})
  void readsTheFourFiles(String name) throws IOException {
    assertHolds(
        file(name),
        layers(false, "work", "home")
            .addEdge("work", "Zoë", "7", 0.5)
            .addEdge("work", "7", "home", "7", 1)
            .setEdgeAttribute("work", "Zoë", "work", "7", "tags", "[\"a\",1]")
            .setNodeAttribute("Zoë", "age", 30));
    assertRefused(() -> Samples.read(file(name + ".edges")), "one of py3plex's four files");
  }

  @Test
  void namesAMissingCompanion(@TempDir Path folder) throws IOException {
    Path alone = Files.copy(file("json-ids.arrow"), folder.resolve("a.arrow"));

    assertRefused(() -> Samples.read(alone), "a.arrow.layers is missing");
  }

  @Test
  void readsTheFolder() throws IOException {
    assertHolds(
        file("folder"),
        layers(true, "1", "2")
            .addEdge("1", "a", "b", 0.25)
            .addEdge("1", "a", "2", "a", 1)
            .setVertexAttribute("1", "a", "score", 1.5));
  }

  @Test
  void readsEveryTypeOfColumn() throws IOException {
    MultilayerNetwork network = Samples.read(file("types.parquet"));

    int source = network.vertices().find("1", "4000000000").orElseThrow();
    int target = network.vertices().find("1", "18446744073709551615").orElseThrow();
    assertThat(network.attributes().ofEdge(source, target))
        .isEqualTo(
            Map.of(
                "single", 0.5,
                "day", "2020-02-29",
                "at", "1970-01-02T00:00:00.001Z",
                "tags", "[1,null]",
                "who", "{\"name\":\"x\",\"seen\":[]}",
                "votes", "{\"up\":2}"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Weight", "single"})
  void anyNumberIsAWeight(String column) throws IOException {
    NetworkReader reader = new NetworkReader().withColumns(List.of("weight=" + column));

    assertThat(reader.read(file("types.parquet")).ownEdges())
        .map(Edge::weight)
        .containsExactlyInAnyOrder(0.5, 0.25);
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "gzip", "zstd", "lz4"})
  void readsEachCompression(String codec) throws IOException {
    NetworkBuilder expected = layers(true, "1");
    for (int row = 0; row < 40; row++) {
      expected.addEdge("1", row % 2 == 0 ? "a" : "b", "" + row);
    }

    assertHolds(file(codec + ".parquet"), expected);
  }

  @Test
  void halfPrecisionIsAWeightWhereParquetKnowsIt() throws IOException {
    assumeFalse(Version.VERSION_NUMBER.startsWith("1.13."));

    assertHolds(
        file("half.parquet"),
        layers(true, "1").addEdge("1", "1", "2", 0.5).addEdge("1", "2", "1", 0x1p-24));
  }

  @Test
  void namesACompressionThatItLacks() {
    assertRefused(() -> Samples.read(file("brotli.parquet")), "BROTLI", "snappy");
  }
}
