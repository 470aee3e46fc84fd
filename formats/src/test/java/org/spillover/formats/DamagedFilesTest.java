package org.spillover.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.spillover.testing.Refusals.assertRefused;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spillover.InvalidInputException;
import org.spillover.io.Location;
import org.spillover.io.NetworkReader;
import org.spillover.testing.Damage;

/** Whatever is done to a file, reading ends in a network or in a message that names the file. */
class DamagedFilesTest {
  private static final int ROUNDS = Integer.getInteger("spillover.mutations", 150);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {JsonCodecTest.OBJECT, JsonCodecTest.LINES})
  void mutatedJson(String json) throws IOException {
    Path file = folder.resolve("network.json");
    Random random = new Random(1);
    int refused = 0;
    for (int round = 0; round < 4 * ROUNDS; round++) {
      Damage.replace(file, Damage.mutate(json.getBytes(UTF_8), random));
      refused += isRefused(file) ? 1 : 0;
    }
    assertThat(refused).isBetween(1, 4 * ROUNDS - 1);
  }

  @ParameterizedTest
  @CsvSource({
    "json-ids.arrow,''", "json-ids.arrow,.edges", "lz4.feather,.nodes", "zstd.arrow,.edges",
    "json-ids.parquet,.edges", "types.parquet,''", "none.parquet,''", "zstd.parquet,''"
  })
  void damagedBinaryFiles(String name, String ending) throws IOException {
    try (Stream<Path> files = Files.list(Samples.resource("pyarrow"))) {
      for (Path file :
          files.filter(one -> one.getFileName().toString().startsWith(name)).toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
    Path main = folder.resolve(name);
    Path victim = folder.resolve(name + ending);
    byte[] whole = Files.readAllBytes(victim);
    Random random = new Random(2);
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      byte[] bytes = Damage.flip(whole, random.nextInt(whole.length));
      if (round % 2 == 0) {
        // Large counts and lengths.
        int at = random.nextInt(whole.length - 4);
        Arrays.fill(bytes, at, at + 1 + random.nextInt(4), (byte) (round % 4 == 0 ? 0xFF : 0x7F));
      }
      Damage.replace(victim, bytes);
      refused += isRefused(main) ? 1 : 0;
    }
    assertThat(refused).isPositive();
    for (int length = 20; length < whole.length; length += 37) {
      Damage.replace(victim, Arrays.copyOf(whole, length));
      assertRefused(() -> Samples.read(main), victim.toString(), "damaged or cut off");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"none.parquet", "json-ids.arrow"})
  void aFailureOfTheStorageIsNotCalledDamage(String name) {
    Location file = Location.of(Samples.resource("pyarrow/" + name));
    InvocationHandler failing =
        (proxy, method, arguments) -> {
          if (method.getName().equals("read") && (long) arguments[0] > 0) {
            throw new IOException("the disk is gone");
          }
          return method.invoke(file, arguments);
        };
    Location broken =
        (Location)
            Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Location.class}, failing);

    assertThatIOException()
        .isThrownBy(() -> new NetworkReader().read(broken))
        .withMessageContaining("the disk is gone");
  }

  private boolean isRefused(Path file) throws IOException {
    try {
      Samples.read(file);
      return false;
    } catch (InvalidInputException e) {
      assertThat(e).hasMessageStartingWith(folder.toString());
      return true;
    }
  }
}
