package org.spillover.cli;

import java.io.PrintWriter;
import java.util.concurrent.CancellationException;
import org.spillover.Progress;
import org.spillover.Text;

/** Progress on standard error, with a bar where the launcher found a terminal there. */
final class Console implements Progress {
  private static final int BAR_WIDTH = 40;
  private static final long NANOS_BETWEEN_BARS = 200_000_000;

  private final PrintWriter err;
  private final boolean quiet;
  private final boolean terminal = Boolean.getBoolean("spillover.terminal");
  private long drawnAt = System.nanoTime();
  private boolean showing;
  private volatile boolean cancelled;

  Console(PrintWriter err, boolean quiet) {
    this.err = err;
    this.quiet = quiet;
  }

  /** While this is set, work that reports progress fails. */
  void setCancelled(boolean value) {
    cancelled = value;
  }

  private void checkCancelled() {
    if (cancelled) {
      throw new CancellationException();
    }
  }

  /** For work that is itself one step among many. */
  Progress withoutSteps() {
    return new Progress() {
      @Override
      public void step(String message) {
        checkCancelled();
      }

      @Override
      public void note(String message) {
        Console.this.note(message);
      }

      @Override
      public void advance(long done, long total) {
        Console.this.advance(done, total);
      }
    };
  }

  @Override
  public void step(String message) {
    checkCancelled();
    if (!quiet) {
      print(message);
    }
  }

  @Override
  public void note(String message) {
    checkCancelled();
    print("note: " + message);
  }

  private synchronized void print(String line) {
    clearBar();
    err.println(Text.printable(line));
    err.flush();
  }

  @Override
  public synchronized void advance(long done, long total) {
    checkCancelled();
    if (done == total) {
      clearBar();
    } else if (terminal && !quiet && System.nanoTime() - drawnAt > NANOS_BETWEEN_BARS) {
      int filled = (int) (BAR_WIDTH * done / total);
      err.print(
          "\r["
              + "#".repeat(filled)
              + " ".repeat(BAR_WIDTH - filled)
              + "] "
              + 100 * done / total
              + "%");
      err.flush();
      drawnAt = System.nanoTime();
      showing = true;
    }
  }

  synchronized void clearBar() {
    if (showing) {
      err.print("\r" + " ".repeat(BAR_WIDTH + 8) + "\r");
      err.flush();
      showing = false;
    }
  }
}
