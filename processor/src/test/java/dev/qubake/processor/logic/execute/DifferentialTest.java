package dev.qubake.processor.logic.execute;

import static org.assertj.core.api.Assertions.assertThatCode;

import dev.qubake.processor.model.Limit;
import dev.qubake.processor.model.Limits;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Compares the logic of random methods with the JVM. Two system properties widen the search. */
class DifferentialTest {
  @TestFactory
  Stream<DynamicTest> matchesTheJvm(@TempDir Path directory) throws Exception {
    String source =
        RandomMethods.source(
            Long.getLong("qubake.seed", 1), Integer.getInteger("qubake.methods", 150));
    return Subject.all(GeneratedClasses.compile(directory, "Generated", source))
        .map(
            subject -> DynamicTest.dynamicTest(subject.ref().name(), () -> check(subject, source)));
  }

  private static void check(Subject subject, String source) {
    int start = source.indexOf(" " + subject.ref().name() + "(");
    assertThatCode(() -> subject.check(Limits.DEFAULT.with(Limit.CONFLICTS, 20)))
        .as(source.substring(start, source.indexOf("return w ^ a", start)))
        .doesNotThrowAnyException();
  }
}
