package dev.qubake.processor.builds;

import static dev.qubake.processor.builds.Project.PROCESSOR;
import static dev.qubake.processor.builds.Project.RUNTIME;
import static dev.qubake.processor.builds.Project.THIS_JDK;
import static dev.qubake.processor.builds.Project.path;
import static dev.qubake.processor.builds.Project.tool;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.processor.TestBuild;
import dev.qubake.processor.model.Tag;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Other processors beside ours, and another compiler under it. */
class OtherToolsIT {
  @TempDir Path folder;

  private Project.Run besideOthers(Project project, boolean first, String members)
      throws Exception {
    String ours = path(PROCESSOR, RUNTIME);
    String theirs = path(tool("lombok"), tool("auto-value"));
    return project
        .write("Puzzle.java", TestBuild.puzzle(members))
        .javac(
            "-cp",
            path(RUNTIME, tool("lombok"), tool("auto-value-annotations")),
            "-processorpath",
            first ? path(ours, theirs) : path(theirs, ours),
            "-d",
            "out",
            "Puzzle.java");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void lombokAndAutoValueRunInEitherOrder(boolean first) throws Exception {
    Project project = new Project(folder, THIS_JDK);
    String members =
        """
        @lombok.Getter private int plays;
        int twice() { return 2 * getPlays(); }

        @com.google.auto.value.AutoValue
        abstract static class Point {
          abstract int x();
          static Point of(int x) { return new AutoValue_Puzzle_Point(x); }
        }

        @Transposition static final String SWAP = "00 <-> 11";
        @Oracle static int next(int x) { return Point.of(x).x() + 1; }
        """;
    besideOthers(project, first, members).succeeds();
    assertThat(project.evaluate("out", "PuzzleCircuits.swap", "q", 0, "q")).isEqualTo(3);
    assertThat(project.evaluate("out", "PuzzleCircuits.next", "x", 6, "result")).isEqualTo(7);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void codeThatLombokAddsIsRefused(boolean first) throws Exception {
    String members =
        """
        @lombok.Getter private static final int key = 5;
        @Oracle static int f(int x) { return x ^ getKey(); }
        """;
    assertThat(besideOthers(new Project(folder, THIS_JDK), first, members).fails())
        .contains(Tag.NO_CODE.label(), "getKey", "Lombok");
  }

  private Project.Run ecj(Project project, String members) throws Exception {
    String jars = path(PROCESSOR, RUNTIME);
    return project
        .write("Puzzle.java", TestBuild.puzzle(members))
        .java(
            "-jar",
            tool("ecj"),
            "-17",
            "-nowarn",
            "-cp",
            RUNTIME,
            "-processorpath",
            jars,
            "-d",
            "out",
            "Puzzle.java");
  }

  @Test
  void eclipseCompilesConstantsAndMethods() throws Exception {
    Project project = new Project(folder, THIS_JDK);
    String members =
        """
        @Transposition(qubits = 4) @Synthesis(gates = GateSet.CLIFFORD_T)
        static final String SWAP = "0x6 <-> " + "1011";
        @Permutation static final int[] NEXT = {1, 2, 3, 0};
        @Oracle static int add(int x) { return x + 5; }
        """;
    ecj(project, members).succeeds();
    assertThat(project.evaluate("out", "PuzzleCircuits.swap", "q", 6, "q")).isEqualTo(11);
    assertThat(project.evaluate("out", "PuzzleCircuits.next", "q", 2, "q")).isEqualTo(3);
    assertThat(project.evaluate("out", "PuzzleCircuits.add", "x", 2, "result")).isEqualTo(7);
  }

  @Test
  void eclipseShowsErrorsOnTheirLines() throws Exception {
    String members =
        """

        @Transposition static final String SAME = "0 <-> 0";
        @Oracle static int f(int x) { return typo; }
        """;
    assertThat(ecj(new Project(folder, THIS_JDK), members).fails())
        .contains("at line 2", Tag.DUPLICATE.label(), "at line 3", "typo");
  }
}
