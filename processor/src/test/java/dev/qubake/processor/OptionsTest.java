package dev.qubake.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.processor.TestBuild.Message;
import dev.qubake.processor.model.Tag;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OptionsTest {
  private static final String SWAP = "@Transposition static final String SWAP = \"0110 <-> 1011\";";

  @Test
  void mistypedNamesAndValuesAreAllReported() {
    TestBuild build =
        TestBuild.members(
            SWAP,
            "-Aqubake.maxGate=5",
            "-Aqubake.maxSteps=1e9",
            "-Aqubake.maxTableBits=64",
            "-Aqubake.maxTotalSteps=99999999999999999999",
            "-Aqubake.report",
            "-Aqubake.threads=0");
    assertThat(build.errors()).hasSize(6).allMatch(e -> e.text().startsWith(Tag.OPTION.label()));
    assertThat(build.errors().get(0).text()).contains("-Aqubake.maxGate.", "qubake.maxGates,");
    assertThat(build.errors().get(2).text()).contains("'64'", "from 1 to 28");
  }

  @Test
  void limitsAreAdjustable() {
    assertThat(TestBuild.members(SWAP, "-Aqubake.maxWidth=3").error(Tag.LIMIT, 1))
        .contains("4 data qubits", "the limit is 3");
    assertThat(TestBuild.members(SWAP, "-Aqubake.maxWidth=1_000").warnings()).isEmpty();
  }

  @Test
  void reportListsEveryCircuit(@TempDir Path folder) throws IOException {
    Path report = folder.resolve("new folder");
    TestBuild.members(SWAP + "static class Inner {" + SWAP + "}", "-Aqubake.report=" + report)
        .succeeds();
    assertThat(Files.readString(report.resolve("index.html")))
        .contains("PuzzleCircuits.swap", "Puzzle_InnerCircuits.swap", "Exchanges |0110");
  }

  @Test
  void reportThatCannotBeWrittenIsAnError(@TempDir Path folder) throws IOException {
    Path file = Files.createFile(folder.resolve("file"));
    assertThat(TestBuild.members(SWAP, "-Aqubake.report=" + file).error(Tag.OUTPUT, -1))
        .contains(file.toString());
  }

  @Test
  void onlySlowMembersAreNoted() {
    assertThat(TestBuild.members(SWAP, "-Aqubake.progress=9999").notes()).isEmpty();
    assertThat(TestBuild.members(SWAP, "-Aqubake.progress=0").notes())
        .extracting(Message::text)
        .singleElement()
        .asString()
        .contains("Puzzle.SWAP took", "3 TOFFOLI");
  }

  @Test
  void outputDoesNotDependOnThreads() {
    String members =
        IntStream.range(1, 7)
            .mapToObj(
                i ->
                    """
                    @Transposition(qubits = 32) static final String T%1$s = "0x%1$s <-> 0xabcdef%1$s";
                    @Oracle static int f%1$s(int x) { return x + (x >>> %1$s); }
                    @Oracle @PhaseOracle static boolean g%1$s(@Bits(5) int x) { return x %% 7 == %1$s; }
                    """
                        .formatted(i))
            .collect(Collectors.joining());
    assertThat(TestBuild.members(members, "-Aqubake.threads=4").source())
        .isEqualTo(TestBuild.members(members, "-Aqubake.threads=1").source());
  }
}
