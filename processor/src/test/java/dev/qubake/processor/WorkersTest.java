package dev.qubake.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.qubake.processor.model.Tag;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class WorkersTest {
  private record Task(String name, Supplier<String> work) implements Workers.Task<String> {
    @Override
    public String run() {
      return work.get();
    }

    @Override
    public boolean needsRoom(String result) {
      return result.equals("full");
    }

    @Override
    public String progress() {
      return "synthesizing " + name;
    }
  }

  private static String after(CountDownLatch latch) {
    return Uninterruptibles.awaitUninterruptibly(latch, 60, TimeUnit.SECONDS) ? "waited" : "late";
  }

  @Test
  void tasksOverlapAndResultsKeepTheirOrder() {
    CountDownLatch second = new CountDownLatch(1);
    Task releases =
        new Task(
            "b",
            () -> {
              second.countDown();
              return "released";
            });
    assertThat(
            new Workers(2, 99, line -> {})
                .run(List.of(new Task("a", () -> after(second)), releases)))
        .extracting(Workers.Timed::result)
        .containsExactly("waited", "released");
  }

  @Test
  void errandsRunOnTheCallersThread() {
    Workers workers = new Workers(2, 99, line -> {});
    Supplier<String> where = () -> Thread.currentThread().getName();
    Task asks = new Task("a", () -> CompletableFuture.supplyAsync(where, workers).join());
    assertThat(workers.run(List.of(asks)).get(0).result()).isEqualTo(where.get());
  }

  @Test
  void slowTaskIsShownWhileItRuns() {
    CountDownLatch shown = new CountDownLatch(1);
    List<String> lines = new ArrayList<>();
    Workers workers =
        new Workers(
            1,
            1,
            line -> {
              lines.add(line);
              if (line.contains("slow")) {
                shown.countDown();
              }
            });
    workers.run(List.of(new Task("quick", () -> ""), new Task("slow", () -> after(shown))));
    assertThat(lines)
        .anyMatch(l -> l.startsWith("Qubake: 1 of 2 circuits done; synthesizing slow ("));
  }

  @Test
  void taskThatRanOutOfHeapBesideOthersIsTriedAlone() {
    AtomicInteger tries = new AtomicInteger();
    Task hungry = new Task("a", () -> tries.getAndIncrement() == 0 ? "full" : "fits");
    assertThat(new Workers(2, 99, line -> {}).run(List.of(hungry, new Task("b", () -> "full"))))
        .extracting(Workers.Timed::result)
        .containsExactly("fits", "full");
  }

  @Test
  void anythingThrownBecomesATaggedMessage() {
    assertThat(Failures.refusal(new OutOfMemoryError()).diagnostic())
        .startsWith(Tag.LIMIT.label())
        .contains("-J-Xmx");
    assertThat(Failures.refusal(new StackOverflowError()).tag()).isEqualTo(Tag.LIMIT);
    assertThat(Failures.refusal(new IllegalStateException("odd")).diagnostic())
        .startsWith(Tag.INTERNAL.label())
        .contains("IllegalStateException: odd", "WorkersTest.java")
        .doesNotContain("\n");
  }
}
