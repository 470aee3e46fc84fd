package org.spillover.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.spillover.Internal;
import org.spillover.InvalidInputException;
import org.spillover.Text;

/** A text file as UTF-8 bytes, whatever its byte-order mark. Errors turn offsets into lines. */
@Internal
public final class TextFile implements Serializable {
  private static final long serialVersionUID = 1;

  /** The largest file that is read in one piece: UTF-16 text, or a list of seeds. */
  static final int MAX_WHOLE_BYTES = 64 << 20;

  static final String NOT_UTF_8 = "the text is not UTF-8; save the file as UTF-8";

  private final Location location;
  private final long size;
  private final int start;
  private final @Nullable String wideCharset;

  private TextFile(Location location, long size, int start, @Nullable String wideCharset) {
    this.location = location;
    this.size = size;
    this.start = start;
    this.wideCharset = wideCharset;
  }

  public static TextFile open(Location location, String remedyIfMissing) throws IOException {
    if (!location.exists()) {
      throw new InvalidInputException(location + ": no such file; " + remedyIfMissing);
    }
    if (location.isFolder()) {
      throw new InvalidInputException(location + " is a folder, not a file; " + remedyIfMissing);
    }
    byte[] head;
    try (InputStream in = Channels.newInputStream(location.read(0))) {
      head = in.readNBytes(3);
    }
    int mark = head.length < 2 ? -1 : (head[0] & 0xFF) << 8 | (head[1] & 0xFF);
    if (mark == 0x1F8B) {
      throw new InvalidInputException(location + " is gzipped; unpack it first");
    }
    String wide = null;
    if (mark == 0xFFFE || mark == 0xFEFF) {
      wide = "UTF-16";
    } else if (mark > 0 && (head[0] == 0 || head[1] == 0)) {
      wide = head[0] == 0 ? "UTF-16BE" : "UTF-16LE";
    }
    boolean marked = mark == 0xEFBB && head.length == 3 && head[2] == (byte) 0xBF;
    return new TextFile(location, location.size(), marked ? 3 : 0, wide);
  }

  /** The offset of the first line. */
  long start() {
    return start;
  }

  long size() {
    return size;
  }

  /** Whether offsets are the file's own, so that it can be read in parts. */
  boolean isSplittable() {
    return wideCharset == null;
  }

  ReadableByteChannel read(long offset) throws IOException {
    if (wideCharset == null) {
      return location.read(offset);
    }
    String text =
        new String(readWhole("UTF-16 text; save it as UTF-8"), Charset.forName(wideCharset));
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    int from = (int) Math.min(offset, bytes.length);
    return Channels.newChannel(new ByteArrayInputStream(bytes, from, bytes.length - from));
  }

  public String readString() throws IOException {
    byte[] bytes = readWhole("this kind of file; check that it is the right one");
    if (wideCharset != null) {
      return new String(bytes, Charset.forName(wideCharset));
    }
    ByteBuffer in = ByteBuffer.wrap(bytes).position(start);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    if (StandardCharsets.UTF_8.newDecoder().decode(in, out, true).isError()) {
      throw errorAt(in.position(), NOT_UTF_8);
    }
    return out.flip().toString();
  }

  private byte[] readWhole(String kindAndRemedy) throws IOException {
    if (size > MAX_WHOLE_BYTES) {
      throw error(
          "the file is past the limit of "
              + Text.megabytes(MAX_WHOLE_BYTES)
              + " for "
              + kindAndRemedy);
    }
    try (InputStream in = Channels.newInputStream(location.read(0))) {
      return in.readAllBytes();
    }
  }

  InvalidInputException error(String problem) {
    return new InvalidInputException(location + ": " + problem);
  }

  InvalidInputException errorOnLine(long line, String problem) {
    return new InvalidInputException(location + ", line " + line + ": " + problem);
  }

  /** Counts lines only now, so that readers of parts of the file need not. */
  InvalidInputException errorAt(long offset, String problem) throws IOException {
    long line = 1;
    try (ReadableByteChannel in = read(0)) {
      ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
      byte previous = 0;
      for (long left = offset;
          left > 0 && in.read(buffer.clear()) >= 0;
          left -= buffer.position()) {
        for (int i = 0; i < Math.min(left, buffer.position()); i++) {
          byte current = buffer.get(i);
          if (current == '\r' || (current == '\n' && previous != '\r')) {
            line++;
          }
          previous = current;
        }
      }
    }
    return errorOnLine(line, problem);
  }
}
