package org.spillover.cli;

import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;

/**
 * Once its time is up, makes the work fail: at its next sign of progress, or by cancelling its
 * Spark jobs.
 */
final class Deadline implements AutoCloseable {
  private static final long MILLIS_BETWEEN_CANCELS = 500;

  private final Workspace workspace;
  private final Timer timer = new Timer("spillover-deadline", true);
  private boolean passed;
  private boolean closed;

  Deadline(Workspace workspace, Duration limit) {
    this.workspace = workspace;
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            cancelWork();
          }
        },
        limit.toMillis(),
        MILLIS_BETWEEN_CANCELS);
  }

  private synchronized void cancelWork() {
    if (!closed) {
      passed = true;
      workspace.console.setCancelled(true);
      workspace.cancelJobs();
    }
  }

  synchronized boolean hasPassed() {
    return passed;
  }

  @Override
  public synchronized void close() {
    closed = true;
    timer.cancel();
    workspace.console.setCancelled(false);
  }
}
