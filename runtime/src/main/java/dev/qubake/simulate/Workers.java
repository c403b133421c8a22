package dev.qubake.simulate;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Shares work among the cores. Results never depend on how many there are. */
final class Workers {
  /** Fewer word operations than this take less time than waking a thread. */
  private static final long SMALLEST_SHARED = 1 << 18;

  private Workers() {}

  /** Returns how many workers to use for some tasks that cost some word operations in all. */
  static int count(int tasks, long work) {
    return work < SMALLEST_SHARED ? 1 : Math.min(tasks, Runtime.getRuntime().availableProcessors());
  }

  static void run(int workers, IntConsumer worker) {
    if (workers == 1) {
      worker.accept(0);
    } else {
      IntStream.range(0, workers).parallel().forEach(worker);
    }
  }
}
