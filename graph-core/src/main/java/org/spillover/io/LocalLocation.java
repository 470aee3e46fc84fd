package org.spillover.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A path on this machine. It stays right on an executor with another working directory. */
final class LocalLocation implements Location {
  private static final long serialVersionUID = 1;

  private static final Set<Path> LOCKED = ConcurrentHashMap.newKeySet();

  private final String shown;
  private final String absolute;

  LocalLocation(String shown) {
    this(shown, Path.of(shown).toAbsolutePath().toString());
  }

  private LocalLocation(String shown, String absolute) {
    this.shown = shown;
    this.absolute = absolute;
  }

  private Path path() {
    return Path.of(absolute);
  }

  @Override
  public String name() {
    Path name = path().normalize().getFileName();
    return name == null ? "" : name.toString();
  }

  @Override
  public Location child(String name) {
    return new LocalLocation(
        Path.of(shown).resolve(name).toString(), path().resolve(name).toString());
  }

  @Override
  public Location sibling(String name) {
    Path plain = Path.of(shown).endsWith(name()) ? Path.of(shown) : path().normalize();
    return new LocalLocation(
        plain.resolveSibling(name).toString(), path().normalize().resolveSibling(name).toString());
  }

  @Override
  public boolean exists() {
    return Files.exists(path());
  }

  @Override
  public boolean isFolder() {
    return Files.isDirectory(path());
  }

  @Override
  public long size() throws IOException {
    return Files.size(path());
  }

  @Override
  public List<String> list() throws IOException {
    List<String> names = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(path())) {
      for (Path entry : entries) {
        names.add(String.valueOf(entry.getFileName()));
      }
    }
    return names;
  }

  @Override
  public ReadableByteChannel read(long offset) throws IOException {
    return FileChannel.open(path()).position(offset);
  }

  @Override
  public OutputStream write() throws IOException {
    Path parent = path().getParent();
    if (parent != null && !Files.isDirectory(parent)) {
      Files.createDirectories(parent);
    }
    return Files.newOutputStream(path());
  }

  @Override
  public void moveTo(Location target) throws IOException {
    Files.move(path(), ((LocalLocation) target).path(), StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public Optional<Closeable> tryLock() throws IOException {
    Files.createDirectories(path().resolveSibling(""));
    Path file = path().resolveSibling("").toRealPath().resolve(name());
    // Closing any channel to a file would release this process's lock on it.
    if (!LOCKED.add(file)) {
      return Optional.empty();
    }
    FileChannel channel = null;
    try {
      channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      FileChannel held = channel;
      if (held.tryLock() == null) {
        return Optional.empty();
      }
      channel = null;
      return Optional.of(
          () -> {
            held.close();
            LOCKED.remove(file);
          });
    } catch (IOException e) {
      LOCKED.remove(file);
      throw e;
    } finally {
      if (channel != null) {
        channel.close();
        LOCKED.remove(file);
      }
    }
  }

  @Override
  public void delete() throws IOException {
    if (Files.isDirectory(path(), LinkOption.NOFOLLOW_LINKS)) {
      for (String name : list()) {
        child(name).delete();
      }
    }
    if (Files.exists(path(), LinkOption.NOFOLLOW_LINKS)) {
      Files.delete(path());
    }
  }

  @Override
  public String toString() {
    return shown;
  }
}
