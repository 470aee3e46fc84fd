package org.spillover.testing;

import java.util.ArrayList;
import java.util.List;
import org.spillover.Progress;

/** Keeps the notes that a task gives its user. */
public final class Notes implements Progress {
  private final List<String> notes = new ArrayList<>();

  @Override
  public synchronized void note(String message) {
    notes.add(message);
  }

  public synchronized List<String> all() {
    return List.copyOf(notes);
  }
}
