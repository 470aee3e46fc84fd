package org.spillover.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spillover.cli.Run.SAMPLE;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OtherCommandsTest {
  @TempDir Path directory;
  private Path chain;

  /** In layer 1, a surely reaches b, which reaches node =c of layer 2 half the time. */
  @BeforeEach
  void writeChain() throws IOException {
    chain = Files.createDirectory(directory.resolve("chain"));
    Files.writeString(chain.resolve("layer1.txt"), "2 1\na b 1\n");
    Files.writeString(chain.resolve("layer1model.txt"), "1");
    Files.writeString(chain.resolve("layer1ov.txt"), "");
    Files.writeString(chain.resolve("layer2.txt"), "0 0\n");
    Files.writeString(chain.resolve("layer2model.txt"), "0");
    Files.writeString(chain.resolve("layer2ov.txt"), "=c 1 b 0.5\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"rr", "simulation"})
  void evaluateGivesTheSpreadByLayer(String method) throws IOException {
    Path seeds = Files.writeString(directory.resolve("seeds.txt"), "1\n1,a\n");
    JsonObject result =
        Run.of("evaluate", "--graph", chain, "--seeds", seeds, "--method", method, "--json").json();
    assertThat(2.5)
        .isBetween(result.get("spreadLow").getAsDouble(), result.get("spreadHigh").getAsDouble());
    assertThat(result.getAsJsonObject("spreadByLayer").get("2").getAsDouble())
        .isCloseTo(0.5, within(0.01));
  }

  @Test
  void evaluateNamesAnUnknownSeedAndAMissingFile() throws IOException {
    Path seeds = Files.writeString(directory.resolve("seeds.txt"), "(1,a)\n(2,a)\n");
    Run.of("evaluate", "--graph", chain, "--seeds", seeds)
        .wasRefused("seeds.txt, line 2", "no node 'a'");
    Run.of("evaluate", "--graph", chain, "--seeds", directory.resolve("none"))
        .wasRefused("none: no such file");
    Run.of("evaluate", "--graph", directory.resolve("gone"), "--seeds", seeds)
        .wasRefused("gone: no such file");
  }

  @Test
  void scoreWritesEitherFormatBestFirst() {
    Run.of("score", "--graph", chain, "--out", directory.resolve("s.txt")).succeeded();
    Run.of("score", "--graph", chain, "--out", directory.resolve("s.csv")).succeeded();
    assertThat(directory.resolve("s.txt")).hasContent("(1,a) 2.50\n(1,b) 1.50\n(2,=c) 1.00\n");
    assertThat(directory.resolve("s.csv"))
        .hasContent("layer,node,score\n1,a,2.50\n1,b,1.50\n2,'=c,1.00\n");
  }

  @Test
  void convertingThereAndBackKeepsTheStatistics() {
    Path packed = directory.resolve("sample.spn");
    Path text = directory.resolve("text");
    Run.of("convert", "--graph", SAMPLE, "--to", "packed", "--out", packed).succeeded();
    Run.of("convert", "--graph", packed.toUri(), "--to", "mlim", "--out", text).succeeded();
    JsonObject stats = Run.of("stats", "--graph", text, "--json").json();
    assertThat(stats).isEqualTo(Run.of("stats", "--graph", SAMPLE, "--json").json());
    assertThat(
            Arrays.stream(new String[] {"nodes", "vertices", "edges", "layers"})
                .map(key -> stats.get(key).getAsInt()))
        .containsExactly(2400, 3000, 12_000, 3);
  }

  @Test
  void aNetworkIsReplacedOnlyWhenAskedAndThenWholly() {
    Run.of("generate", "power-law", "--layers", 1, "--out", chain).wasRefused("--overwrite");
    assertThat(Run.of("stats", "--graph", chain, "--json").number("edges")).isEqualTo(2);
    Run.of("generate", "power-law", "--layers", 1, "--out", chain, "--overwrite").succeeded();
    assertThat(Run.of("stats", "--graph", chain, "--json").number("layers")).isEqualTo(1);
  }

  @Test
  void theSampleIsWhatItsDocumentedCommandMakes() {
    Path made = directory.resolve("made");
    Run.of(
            "generate",
            "power-law",
            "--vertices",
            3000,
            "--edges",
            12_000,
            "--diffusion",
            "ic,lt",
            "--out",
            made)
        .succeeded();
    assertThat(Run.of("stats", "--graph", made, "--json").json())
        .isEqualTo(Run.of("stats", "--graph", SAMPLE, "--json").json());
  }

  @Test
  void scoresReplaceNoNetwork() {
    Path packed = directory.resolve("chain.spn");
    Run.of("convert", "--graph", chain, "--to", "packed", "--out", packed).succeeded();
    Run.of("score", "--graph", packed, "--out", packed).wasRefused("another --out");
    Run.of("score", "--graph", chain, "--out", chain.resolve("layer1.txt"))
        .wasRefused("another --out");
    Run.of("score", "--graph", chain, "--out", chain.resolve("node_score.txt")).succeeded();
    assertThat(Run.of("stats", "--graph", chain, "--json").json())
        .isEqualTo(Run.of("stats", "--graph", packed, "--json").json());
  }
}
