package org.spillover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spillover.cli.ChildProcess.Outcome;

/** What the scripts hand to spark-submit, seen through one that only prints its arguments. */
class SubmitScriptsIT {
  private static final String MASTER = "k8s://127.0.0.1:6443";
  private static final String JAR =
      StandaloneCluster.ROOT.resolve("cli/target/dist/lib/spillover.jar").toString();

  @TempDir Path home;

  @BeforeEach
  void installSparkSubmit() throws Exception {
    Path program = Files.createDirectory(home.resolve("bin")).resolve("spark-submit");
    Files.writeString(program, "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
    assertThat(program.toFile().setExecutable(true)).isTrue();
  }

  @Test
  void optionsGoBeforeTheJarAndTheCommandAfterIt() throws Exception {
    Outcome outcome = run("submit-yarn", "--queue", "a b", "--", "stats", "--graph", "c d");

    assertThat(outcome.succeeded().out().lines())
        .containsSequence("--master", "yarn")
        .endsWith("--queue", "a b", JAR, "stats", "--graph", "c d");
  }

  @Test
  void aDriverInAPodTakesTheJarFromItsImage() throws Exception {
    Outcome inPod = run("submit-kubernetes", MASTER, "pic", "--deploy-mode=cluster", "--", "stats");

    assertThat(inPod.succeeded().out().lines())
        .contains("spark.kubernetes.container.image=pic")
        .endsWith("local:///opt/spillover/lib/spillover.jar", "stats");
    assertThat(run("submit-kubernetes", MASTER, "pic", "stats").succeeded().out().lines())
        .endsWith(JAR, "stats");
  }

  @Test
  void optionsWithoutTheSeparatorAreRefused() throws Exception {
    Outcome outcome = run("submit-yarn", "--queue", "a", "stats");

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("put -- between");
  }

  private Outcome run(String script, String... args) throws Exception {
    List<String> command = new ArrayList<>(List.of("env", "SPARK_HOME=" + home));
    command.add(StandaloneCluster.ROOT.resolve("deploy").resolve(script).toString());
    command.addAll(List.of(args));
    return ChildProcess.run(home, command.toArray(new String[0]));
  }
}
