package dev.qubake.processor;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs independent tasks in parallel. Meanwhile the compiler's thread shows progress and runs what
 * the tasks need of the compiler. Results come in the tasks' order, and the clock decides nothing
 * but the progress lines.
 */
final class Workers implements Executor {
  /** Users' code may recurse deeply. Pages of a stack take memory only once they are touched. */
  private static final long STACK_BYTES = 256L << 20;

  /** A piece of work that returns its failures rather than throwing them. */
  interface Task<R> {
    R run();

    /** Tells whether a result may be the fault of other tasks' use of the heap. */
    boolean needsRoom(R result);

    /** Says what the task is doing. It is called from another thread. */
    String progress();
  }

  record Timed<R>(R result, long seconds) {}

  private final Thread compilerThread = Thread.currentThread();
  private final BlockingQueue<Runnable> errands = new LinkedBlockingQueue<>();
  private final int threads;
  private final int progressSeconds;
  private final Consumer<String> progress;

  Workers(int threads, int progressSeconds, Consumer<String> progress) {
    this.threads = threads;
    this.progressSeconds = progressSeconds;
    this.progress = progress;
  }

  /** Runs an errand on the thread that made this object. */
  @Override
  public void execute(Runnable errand) {
    if (Thread.currentThread().equals(compilerThread)) {
      errand.run();
    } else {
      errands.add(errand);
    }
  }

  <R> List<Timed<R>> run(List<? extends Task<R>> tasks) {
    List<Timed<R>> results = new Batch<R>(tasks).await();
    if (threads > 1 && tasks.size() > 1) {
      for (int i = 0; i < tasks.size(); i++) {
        if (tasks.get(i).needsRoom(results.get(i).result())) {
          results.set(i, new Batch<R>(List.of(tasks.get(i))).await().get(0));
        }
      }
    }
    return results;
  }

  private static final class Slot<R> {
    final Task<R> task;
    volatile @Nullable Long started;
    volatile @Nullable Timed<R> finished;

    Slot(Task<R> task) {
      this.task = task;
    }

    long seconds() {
      Long since = started;
      return since == null ? -1 : TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - since);
    }
  }

  private final class Batch<R> implements Runnable {
    private final List<Slot<R>> slots = new ArrayList<>();
    private final AtomicInteger next = new AtomicInteger();
    private int working;

    Batch(List<? extends Task<R>> tasks) {
      for (Task<R> task : tasks) {
        slots.add(new Slot<>(task));
      }
      working = Math.min(threads, tasks.size());
    }

    @Override
    public void run() {
      try {
        for (int i = next.getAndIncrement(); i < slots.size(); i = next.getAndIncrement()) {
          Slot<R> slot = slots.get(i);
          slot.started = System.nanoTime();
          R result = slot.task.run();
          slot.finished = new Timed<>(result, slot.seconds());
        }
      } finally {
        errands.add(() -> working--);
      }
    }

    List<Timed<R>> await() {
      for (int i = working; i > 0; i--) {
        Thread thread = new Thread(null, this, "qubake-" + i, STACK_BYTES);
        thread.setDaemon(true);
        thread.start();
      }
      join();
      List<Timed<R>> results = new ArrayList<>();
      for (Slot<R> slot : slots) {
        Timed<R> finished = slot.finished;
        if (finished == null) {
          throw new IllegalStateException("Stopped before " + slot.task.progress());
        }
        results.add(finished);
      }
      return results;
    }

    /** Running tasks depend on their errands, so an interrupt only keeps new ones from starting. */
    private void join() {
      boolean interrupted = false;
      long interval = TimeUnit.SECONDS.toNanos(Math.max(1, progressSeconds));
      long due = System.nanoTime() + interval;
      while (working > 0) {
        try {
          Runnable errand = errands.poll(due - System.nanoTime(), TimeUnit.NANOSECONDS);
          if (errand == null) {
            showProgress();
            due = System.nanoTime() + interval;
          } else {
            errand.run();
          }
        } catch (InterruptedException e) {
          interrupted = true;
          next.set(slots.size());
        }
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }

    private void showProgress() {
      int done = 0;
      List<String> running = new ArrayList<>();
      for (Slot<R> slot : slots) {
        if (slot.finished != null) {
          done++;
        } else if (slot.started != null) {
          running.add(slot.task.progress() + " (" + slot.seconds() + " s)");
        }
      }
      progress.accept(
          "Qubake: %s of %s circuits done; %s"
              .formatted(done, slots.size(), String.join(", ", running)));
    }
  }
}
