package dev.qubake.processor.logic.execute;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.processor.logic.execute.fixture.Ands;
import dev.qubake.processor.logic.execute.fixture.ArrayFixtures;
import dev.qubake.processor.logic.execute.fixture.ControlFixtures;
import dev.qubake.processor.logic.execute.fixture.CostFixtures;
import dev.qubake.processor.logic.execute.fixture.LibraryFixtures;
import dev.qubake.processor.logic.execute.fixture.ObjectFixtures;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Each public method of a fixture must match the JVM, be proved safe, and keep to its cost. */
class FixturesTest {
  @TestFactory
  Stream<DynamicTest> costs() {
    return tests(CostFixtures.class);
  }

  @TestFactory
  Stream<DynamicTest> control() {
    return tests(ControlFixtures.class);
  }

  @TestFactory
  Stream<DynamicTest> arrays() {
    return tests(ArrayFixtures.class);
  }

  @TestFactory
  Stream<DynamicTest> objects() {
    return tests(ObjectFixtures.class);
  }

  @TestFactory
  Stream<DynamicTest> libraries() {
    return tests(LibraryFixtures.class);
  }

  private static Stream<DynamicTest> tests(Class<?> fixture) {
    return Subject.all(fixture)
        .map(subject -> DynamicTest.dynamicTest(subject.ref().name(), () -> check(subject)));
  }

  private static void check(Subject subject) {
    Execution execution = subject.check();
    assertThat(execution.warnings()).isEmpty();
    Ands most = subject.method().getAnnotation(Ands.class);
    assertThat(execution.function().ands())
        .isLessThanOrEqualTo(most == null ? Integer.MAX_VALUE : most.value());
  }
}
