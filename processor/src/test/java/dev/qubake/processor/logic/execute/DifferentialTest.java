package dev.qubake.processor.logic.execute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qubake.processor.model.Limit;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Tag;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Compares the logic of random methods with the JVM. Two system properties widen the search. */
class DifferentialTest {
  private static final long SEED = Long.getLong("qubake.seed", 1);
  private static final int METHODS = Integer.getInteger("qubake.methods", 100);
  private static final Limits QUICK = Limits.DEFAULT.with(Limit.CONFLICTS, 20);

  @TestFactory
  Stream<DynamicTest> wideMethodsMatch(@TempDir Path directory) throws Exception {
    return tests(directory, false, subject -> subject.check(QUICK));
  }

  @TestFactory
  Stream<DynamicTest> narrowMethodsAreRefusedExactlyIfTheyThrow(@TempDir Path directory)
      throws Exception {
    return tests(
        directory,
        true,
        subject -> {
          if (subject.canThrow()) {
            assertThatThrownBy(subject::check)
                .isInstanceOfSatisfying(
                    Refusal.class, refusal -> assertThat(refusal.tag()).isEqualTo(Tag.THROWS));
          } else {
            assertThat(subject.check().warnings()).isEmpty();
          }
        });
  }

  private static Stream<DynamicTest> tests(Path directory, boolean risky, Consumer<Subject> check)
      throws Exception {
    String source = RandomMethods.source(SEED, METHODS, risky);
    return Subject.all(GeneratedClasses.compile(directory, "Generated", source))
        .map(
            subject ->
                DynamicTest.dynamicTest(
                    subject.ref().name(),
                    () ->
                        assertThatCode(() -> check.accept(subject))
                            .as(() -> text(source, subject))
                            .doesNotThrowAnyException()));
  }

  private static String text(String source, Subject subject) {
    int start = source.indexOf(" " + subject.ref().name() + "(");
    return source.substring(start, source.indexOf("return w ^ a", start));
  }
}
