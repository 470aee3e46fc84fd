package org.spillover;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Runs numbered tasks on a few threads, the caller's among them. */
@Internal
public final class Parallel {
  public static final int MAX_THREADS = 1024;

  /** A task; {@code worker} is below the thread count, and no two running tasks share it. */
  public interface Task {
    void run(int worker, int index);
  }

  /** A {@link Task} that reads or writes files. */
  public interface FileTask {
    void run(int worker, int index) throws IOException;
  }

  private final int tasks;
  private final Task task;
  private final AtomicInteger next = new AtomicInteger();
  private int failedIndex = Integer.MAX_VALUE;
  private @Nullable Throwable failure;

  private Parallel(int tasks, Task task) {
    this.tasks = tasks;
    this.task = task;
  }

  public static int allCores() {
    return Runtime.getRuntime().availableProcessors();
  }

  public static int checkThreads(int threads) {
    if (threads < 1 || threads > MAX_THREADS) {
      throw new InvalidInputException(
          "threads is " + threads + "; give a number from 1 to " + MAX_THREADS);
    }
    return threads;
  }

  /** Runs all tasks. If several fail, the lowest-numbered one's failure is thrown. */
  public static void run(int threads, int tasks, Task task) {
    Parallel run = new Parallel(tasks, task);
    Thread[] helpers = new Thread[Math.max(0, Math.min(threads, tasks) - 1)];
    for (int i = 0; i < helpers.length; i++) {
      int worker = i + 1;
      helpers[i] = new Thread(() -> run.work(worker), "spillover-" + worker);
      helpers[i].setDaemon(true);
      helpers[i].start();
    }
    run.work(0);
    join(helpers);
    run.rethrow();
  }

  /** As {@link #run}, for tasks that read or write files. */
  public static void runOnFiles(int threads, int tasks, FileTask task) throws IOException {
    try {
      run(
          threads,
          tasks,
          (worker, index) -> {
            try {
              task.run(worker, index);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private void work(int worker) {
    for (int index = next.getAndIncrement(); index < tasks; index = next.getAndIncrement()) {
      try {
        task.run(worker, index);
      } catch (RuntimeException | Error e) {
        fail(index, e);
      }
    }
  }

  private synchronized void fail(int index, Throwable cause) {
    next.set(tasks);
    if (index < failedIndex) {
      failedIndex = index;
      failure = cause;
    }
  }

  private synchronized void rethrow() {
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
  }

  // Helpers write into the caller's arrays, so even an interrupted caller waits for them.
  private static void join(Thread[] helpers) {
    boolean interrupted = false;
    for (Thread helper : helpers) {
      while (helper.isAlive()) {
        try {
          helper.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
