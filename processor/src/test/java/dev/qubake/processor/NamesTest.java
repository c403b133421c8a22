package dev.qubake.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.processor.model.Tag;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NamesTest {
  private static String constants(String... names) {
    return Stream.of(names)
        .map(name -> "@Transposition static final String " + name + " = \"0 <-> 1\";\n")
        .collect(Collectors.joining());
  }

  private static List<String> accessors(TestBuild build, String generated) {
    return Arrays.stream(build.load(generated).getDeclaredMethods()).map(Method::getName).toList();
  }

  @Test
  void everyNameBecomesALegalMethodInAsciiSource() {
    TestBuild build =
        TestBuild.members(
            constants(
                    "SWAP_ENDS",
                    "AES_128_ID",
                    "keeps_Its_name",
                    "NEW",
                    "TRUE",
                    "TO_STRING",
                    "WAIT",
                    "_1ST",
                    "__",
                    "aB",
                    "ab",
                    "Circuit",
                    "CIRCUIT",
                    "YIELD",
                    "$",
                    "GR\u00d6SSE",
                    "\u03c0")
                + "@PhaseOracle static final String INT = \"1\";",
            "-Xlint:all,-classfile,-path",
            "-Werror");
    assertThat(accessors(build, "PuzzleCircuits"))
        .containsExactlyInAnyOrder(
            "swapEnds",
            "aes128Id",
            "keeps_Its_name",
            "new_",
            "true_",
            "toString_",
            "wait_",
            "_1st",
            "__",
            "aB",
            "ab",
            "Circuit",
            "circuit",
            "yield",
            "$",
            "gr\u00f6sse",
            "\u03c0",
            "intPhase");
    assertThat(build.source()).matches("[\\n -~]*");
    assertThat(build.circuit("\u03c0").gates()).hasSize(1);
  }

  @Test
  void classIsPublicOnlyIfItsTypeIs() {
    TestBuild build =
        TestBuild.files(
            "package a.b; "
                + TestBuild.IMPORTS
                + "public class Outer { %1$s private static class Hidden { %1$s } public interface Open { %1$s } }"
                    .formatted(constants("A")));
    assertThat(Modifier.isPublic(build.load("a.b.OuterCircuits").getModifiers())).isTrue();
    assertThat(Modifier.isPublic(build.load("a.b.Outer_OpenCircuits").getModifiers())).isTrue();
    assertThat(Modifier.isPublic(build.load("a.b.Outer_HiddenCircuits").getModifiers())).isFalse();
  }

  @Test
  void usersClassesDoNotCaptureOurNames() {
    TestBuild build =
        TestBuild.files(
            "package p; import dev.qubake.annotation.*; class Packed { %s } class Circuit { %1$s } class CircuitBuilder {}"
                .formatted(constants("A")));
    assertThat(build.circuit("p.PackedCircuits", "a").gates()).hasSize(1);
    assertThat(build.circuit("p.CircuitCircuits", "a").gates()).hasSize(1);
  }

  @Test
  void membersThatWouldShareAMethodClash() {
    assertThat(TestBuild.members(constants("SWAP_ENDS", "swapEnds")).error(Tag.NAME_CLASH, 2))
        .contains("SWAP_ENDS", "PuzzleCircuits.swapEnds()");
  }

  @Test
  void typesThatWouldShareAClassClash() {
    TestBuild build =
        TestBuild.files(
            TestBuild.IMPORTS
                + "class A { static class B { %1$s } } class A_B { %1$s }"
                    .formatted(constants("X")));
    assertThat(build.error(Tag.NAME_CLASH, 2)).contains("A.B and A_B", "A_BCircuits");
  }

  @Test
  void usersOwnClassOfTheGeneratedNameClashes() {
    TestBuild build = TestBuild.files(TestBuild.puzzle(constants("X")), "class PuzzleCircuits {}");
    assertThat(build.error(Tag.NAME_CLASH, 1)).contains("PuzzleCircuits", "Rename");
  }

  @Test
  void kotlinFilesObjectsAndCompanionsAreNamedAsInKotlin() {
    TestBuild build =
        TestBuild.files(
            "package kotlin; public @interface Metadata { int k() default 1; }",
            TestBuild.IMPORTS
                + """
                @kotlin.Metadata(k = 2) final class PuzzleKt { %s }
                @kotlin.Metadata final class Puzzle { static final Puzzle INSTANCE = null; %s }
                @kotlin.Metadata final class Host {
                  static final Companion Companion = null;
                  static final class Companion { @Transposition final String C = "0 <-> 1"; }
                }
                final class JavaKt { %1$s }
                """
                    .formatted(constants("A"), constants("B")));
    assertThat(accessors(build, "PuzzleCircuits")).containsExactlyInAnyOrder("a", "b");
    assertThat(accessors(build, "HostCircuits")).containsExactly("c");
    assertThat(accessors(build, "JavaKtCircuits")).containsExactly("a");
  }
}
