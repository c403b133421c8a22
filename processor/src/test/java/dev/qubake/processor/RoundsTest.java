package dev.qubake.processor;

import static dev.qubake.processor.ConstantsTest.images;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.processor.TestBuild.Message;
import dev.qubake.processor.model.Tag;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Code that does not compile yet, or at all. */
class RoundsTest {
  /** Writes the class Late in the second round. */
  private static final class LateGenerator extends AbstractProcessor {
    private int rounds;

    @Override
    public Set<String> getSupportedAnnotationTypes() {
      return Set.of("*");
    }

    @Override
    public SourceVersion getSupportedSourceVersion() {
      return SourceVersion.latestSupported();
    }

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
      if (++rounds == 1) {
        write("Early", "class Early {}");
      } else if (rounds == 2) {
        write(
            "Late",
            """
            class Late {
              static final int WIDTH = 2;
              static final String PAIR = "00 <-> 11";
              static int next(int x) { return x + 1 & 3; }
              @dev.qubake.annotation.Transposition static final String OWN = "0 <-> 1";
            }
            """);
      }
      return false;
    }

    private void write(String name, String source) {
      try (Writer out = processingEnv.getFiler().createSourceFile(name).openWriter()) {
        out.write(source);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @Test
  void membersWaitForClassesOfLaterRounds() {
    List<Processor> processors = List.of(new LateGenerator(), new QubakeProcessor());
    TestBuild build =
        TestBuild.with(
            processors,
            List.of(),
            TestBuild.puzzle(
                """
                @Transposition static final String NOW = "00 <-> 01";
                @Permutation static int step(@Bits(2) int x) { return Late.next(x); }
                static class Width { @Permutation static int flip(@Bits(Late.WIDTH) int x) { return x ^ 1; } }
                static class Value { @Transposition static final String PAIR = Late.PAIR; }
                """));
    assertThat(images(build.circuit("step"))).containsExactly(1, 2, 3, 0);
    assertThat(images(build.circuit("now"))).containsExactly(1, 0, 2, 3);
    assertThat(images(build.circuit("Puzzle_WidthCircuits", "flip"))).containsExactly(1, 0, 3, 2);
    assertThat(images(build.circuit("Puzzle_ValueCircuits", "pair"))).containsExactly(3, 1, 2, 0);
    assertThat(images(build.circuit("LateCircuits", "own"))).containsExactly(1, 0);
    assertThat(build.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "@Oracle static int f(@Bits(2) int x) { return y; }",
        "@Oracle static int f(@Bits(2) int x) { return true; }",
        "@Oracle static int f(@Bits(2) int x) { if (x > 0) return 1; }",
        "@Oracle static int f(Missing x) { return 1; }",
        "@Oracle static int f(@Bits(MISSING) int x) { return 1; }",
        "@Oracle static int f(@Bits int x) { return 1; }",
        "@Oracle @Synthesis(gates = GateSet.NONE) static int f(int x) { return 1; }",
        "@Transposition static final String F = MISSING;"
      })
  void ordinaryCompileErrorIsReportedOnceByJavac(String member) {
    assertThat(TestBuild.members("\n" + member).errors())
        .singleElement()
        .satisfies(
            error -> {
              assertThat(error.line()).isEqualTo(2);
              assertThat(error.text()).doesNotContain("qubake:");
            });
  }

  @Test
  void missingClassIsExplainedAndDoesNotHideItsCause() {
    TestBuild build =
        TestBuild.files(
            "package a; " + TestBuild.puzzle("\n\n@Oracle static int f(int x) { return typo; }"),
            "package b; import a.PuzzleCircuits; class User { Object f = PuzzleCircuits.f(); }");
    assertThat(build.errors()).filteredOn(error -> error.text().contains("typo")).hasSize(1);
    assertThat(build.notes())
        .extracting(Message::text)
        .anyMatch(note -> note.contains("PuzzleCircuits is not generated, because the code of f "));
  }

  @Test
  void annotatedCodeThatUsesItsOwnCircuitsIsToldWhyItCannot() {
    TestBuild build =
        TestBuild.members("@Oracle static int f(int x) { return PuzzleCircuits.f().qubits(); }");
    assertThat(build.errors()).hasSize(1);
    assertThat(build.notes())
        .anyMatch(note -> note.text().contains("neither PuzzleCircuits itself"));
  }

  @Test
  void compileErrorComesInTheSameRunAsOurs() {
    TestBuild build =
        TestBuild.members(
            """
            @Transposition static final String A = "0 <-> 0";
            @Oracle static int f(int x) { return typo; }
            """);
    assertThat(build.errors()).extracting(Message::line).containsExactly(1L, 2L);
    assertThat(build.errors().get(0).text()).startsWith(Tag.DUPLICATE.label());
    assertThat(build.errors().get(1).text()).contains("typo");
  }

  @Test
  void ourErrorIsNotBuriedUnderUsesOfTheMissingClass() {
    TestBuild build =
        TestBuild.members(
            """
            @Transposition static final String A = "0 <-> 0";
            Circuit circuit = PuzzleCircuits.a();
            """);
    assertThat(build.error(Tag.DUPLICATE, 1)).contains("Both states");
  }
}
