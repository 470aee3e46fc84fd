package org.spillover.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Damaged copies of a file's bytes. */
public final class Damage {
  private Damage() {}

  public static byte[] flip(byte[] whole, int at) {
    byte[] copy = whole.clone();
    copy[at] ^= (byte) (1 << at % 8);
    return copy;
  }

  /** The bytes cut off at each length, and with a bit flipped in each byte. */
  public static List<byte[]> everyCutAndFlip(byte[] whole) {
    List<byte[]> copies = new ArrayList<>();
    for (int at = 0; at < whole.length; at++) {
      copies.add(Arrays.copyOf(whole, at));
      copies.add(flip(whole, at));
    }
    return copies;
  }

  /** The bytes with a few spans replaced by what tends to upset a parser of text. */
  public static byte[] mutate(byte[] whole, Random random) {
    String[] inserts =
        "|0|7|-|.|e|#| |\t|\n|\r|\0|,|;|(|)|\"|'|99999999999|\u00FF\u00FE|\u00C3".split("\\|");
    StringBuilder text = new StringBuilder(new String(whole, ISO_8859_1));
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      int at = random.nextInt(text.length() + 1);
      text.replace(at, at + random.nextInt(3), inserts[random.nextInt(inserts.length)]);
    }
    return text.toString().getBytes(ISO_8859_1);
  }

  /** Deletes first, since some file systems flush a file that is overwritten. */
  public static void replace(Path file, byte[] bytes) throws IOException {
    Files.deleteIfExists(file);
    Files.write(file, bytes);
  }
}
