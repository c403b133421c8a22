package dev.qubake.processor.builds;

import static dev.qubake.processor.builds.Project.RUNTIME;
import static dev.qubake.processor.builds.Project.THIS_JDK;
import static dev.qubake.processor.builds.Project.path;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.processor.TestBuild;
import dev.qubake.processor.model.Tag;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plain javac with the two jars. */
class JavacIT {
  private static final Path FIRST_CLASS =
      Path.of("src/it/first-project/src/main/java/demo/Puzzle.java");
  private static final String QUIET = "-Aqubake.progress=9999";

  @TempDir Path folder;

  /**
   * Builds and runs a new user's first class under every lint, and returns the generated source.
   */
  private String firstFiveMinutes(Path jdk, String name, String... options) throws Exception {
    Project project = new Project(folder.resolve(name), jdk);
    project.write("Puzzle.java", Files.readString(FIRST_CLASS));
    project.write("options", String.join("\n", options));
    assertThat(
            project
                .javac("@options", QUIET, "-Xlint:all", "-Werror", "-d", "out", "Puzzle.java")
                .succeeds())
        .isEmpty();
    assertThat(project.java("-cp", path("out", RUNTIME), "demo.Puzzle").succeeds())
        .contains("3 TOFFOLI", "OPENQASM 2.0;", "OPENQASM 3");
    String generated = "out/demo/PuzzleCircuits.java";
    assertThat(
            project
                .javac("-Xlint:all", "-Xdoclint:all", "-Werror", "-d", "lint", generated)
                .succeeds())
        .isEmpty();
    return Files.readString(project.file(generated));
  }

  @Test
  void firstClassBuildsCleanlyAndRuns() throws Exception {
    assertThat(firstFiveMinutes(THIS_JDK, "this")).matches("[\\n -~]+");
  }

  @Test
  void newJdkGeneratesTheSameBytes() throws Exception {
    Path jdk = Project.newJdk();
    assertThat(firstFiveMinutes(jdk, "new"))
        .isEqualTo(firstFiveMinutes(THIS_JDK, "this", "--release", "17"));
  }

  @Test
  void localeAndEncodingDoNotChangeTheOutput() throws Exception {
    Project project = new Project(folder, THIS_JDK);
    String members =
        """
        @Transposition static final String INDEX_I = "0110 <-> 1011";
        @Oracle @Synthesis(gates = GateSet.CLIFFORD_T_MEASURED)
        static int sum(@Bits(2) int \\u0131, @Bits(2) int j) { return \\u0131 + j; }
        """;
    project.write("Puzzle.java", TestBuild.puzzle(members));
    for (String locale : new String[] {"tr", "ar"}) {
      project
          .javac(
              "-J-Duser.language=" + locale,
              "-encoding",
              "windows-1252",
              "-d",
              locale,
              "Puzzle.java")
          .succeeds();
      assertThat(project.file(locale + "/PuzzleCircuits.java"))
          .content()
          .isEqualTo(TestBuild.members(members).source());
    }
  }

  @Test
  void newJdkTakesAnOldReleaseAndPreviewFeatures() throws Exception {
    Path jdk = Project.newJdk();
    Project project = new Project(folder, jdk);
    project.write("Puzzle.java", TestBuild.puzzle("@Oracle static int f(int x) { return x + 1; }"));
    project.javac("--release", "17", "-d", "old", "Puzzle.java").succeeds();
    assertThat(project.evaluate("old", "PuzzleCircuits.f", "x", 4, "result")).isEqualTo(5);

    project.write(
        "Puzzle.java",
        TestBuild.puzzle(
            """
            @PhaseOracle static boolean isByte(@Bits(8) int x) { return x instanceof byte; }
            public static void main(String[] arguments) {
              var circuit = PuzzleCircuits.isBytePhase();
              for (int x : new int[] {127, 128}) {
                System.out.println(dev.qubake.simulate.Simulator.of(circuit).with("x", x).evaluate().phase() != 0);
              }
            }
            """));
    String release = Integer.toString(Project.version(jdk));
    project.javac("--enable-preview", "--release", release, "-d", "new", "Puzzle.java").succeeds();
    assertThat(
            project
                .java("--enable-preview", "-cp", path("new", RUNTIME), "Puzzle")
                .succeeds()
                .lines())
        .containsExactly("true", "false");
  }

  @Test
  void namedModulesCompileTogetherWithoutTheCompilerModule() throws Exception {
    Project project =
        new Project(folder, THIS_JDK)
            .write("src/keys/module-info.java", "module keys { exports keys; }")
            .write(
                "src/keys/keys/Keys.java",
                "package keys; public interface Keys { static int mix(int x) { return x ^ 5; } }")
            .write(
                "src/app/module-info.java",
                "module app { requires dev.qubake; requires keys; exports app; }")
            .write(
                "src/app/app/Lock.java",
                """
                package app;
                public interface Lock {
                  @dev.qubake.annotation.Oracle private static int f(int x) { return keys.Keys.mix(x); }
                }
                """);
    project
        .javac(
            "-p",
            RUNTIME,
            "--module-source-path",
            "src",
            "-m",
            "app,keys",
            "-d",
            "out",
            "-Xlint:all",
            "-Werror")
        .succeeds();
    assertThat(project.evaluate("out/app", "app.LockCircuits.f", "x", 1, "result")).isEqualTo(4);
  }

  @Test
  void rebuildInPlaceIsFreshOrRefused() throws Exception {
    String helper = "class Helper { static int key() { return %s; } }";
    Project project =
        new Project(folder, THIS_JDK)
            .write("Helper.java", helper.formatted(1))
            .write(
                "Puzzle.java",
                TestBuild.puzzle("@Oracle static int f(int x) { return x ^ Helper.key(); }"));
    String here = path(".", RUNTIME);
    project.javac("-cp", here, "Puzzle.java").succeeds();
    project.javac("-cp", here, "Helper.java", "Puzzle.java", "PuzzleCircuits.java").succeeds();

    project.write("Helper.java", helper.formatted(2));
    assertThat(
            project.javac("-cp", here, "Helper.java", "Puzzle.java", "PuzzleCircuits.java").fails())
        .contains(Tag.OUTPUT.label(), "outdated PuzzleCircuits");
    project.javac("-cp", here, "Puzzle.java").succeeds();
    assertThat(project.evaluate(".", "PuzzleCircuits.f", "x", 0, "result")).isEqualTo(2);
  }

  @Test
  void failedBuildWritesNoClassOfOurs() throws Exception {
    Project project = new Project(folder, THIS_JDK);
    project.write(
        "Puzzle.java",
        TestBuild.puzzle(
            """
            @Transposition static final String GOOD = "0 <-> 1";
            @Oracle static @Length(1000) long[] huge(@Bits(14) int x) { return new long[1000]; }
            """));
    assertThat(project.javac("-J-Xmx48m", "-d", "out", "Puzzle.java").fails())
        .contains("Puzzle.java:2: error: " + Tag.LIMIT.label(), "-J-Xmx", "1 error");
    assertThat(project.file("out/PuzzleCircuits.java")).doesNotExist();
  }

  @Test
  void relocatedSolverFindsTheOneInputThatThrows() throws Exception {
    Project project = new Project(folder, THIS_JDK);
    project.write(
        "Puzzle.java",
        TestBuild.puzzle("@Oracle static int f(int x) { return 1 / (x * 31 - 93000093); }"));
    assertThat(project.javac("Puzzle.java").fails()).contains(Tag.THROWS.label(), "x = 3000003");
  }

  @Test
  void processorPathWithoutTheRuntimeSaysWhatIsMissing() throws Exception {
    Project project = new Project(folder, THIS_JDK);
    project.write(
        "Puzzle.java", TestBuild.puzzle("@Transposition static final String A = \"0 <-> 1\";"));
    assertThat(project.javac("-processorpath", Project.PROCESSOR, "Puzzle.java").fails())
        .contains(Tag.NO_CODE.label(), "qubake-runtime", "processor path");
  }
}
