package dev.qubake.samples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.export.Diagram;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoTest {
  @Test
  void printsCostsSimulatesAndWritesOpenQasm(@TempDir Path folder) throws IOException {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    Demo.run(folder, new PrintStream(printed, true, UTF_8));

    assertThat(printed.toString(UTF_8))
        .containsPattern("swapEnds: 5 qubits, .* 3 TOFFOLI")
        .contains("|0110> becomes |1011>", "It marks [2, 3, 5, 7, 11, 13]");
    assertThat(folder.resolve("swapEnds.qasm")).content().startsWith("OPENQASM 2.0;");
    assertThat(folder.resolve("isPrime.qasm")).content().startsWith("OPENQASM 3");
  }

  @Test
  void theReadmeShowsThisMethodAndItsCircuit() throws IOException {
    String readme = Files.readString(Path.of("../../README.md"));
    String example = readme.split("```java\n")[1].split("```")[0];
    assertThat(Path.of("src/main/java/dev/qubake/samples/Puzzle.java"))
        .content()
        .contains(example.indent(2));
    assertThat(readme).contains(Diagram.of(PuzzleCircuits.isPrime()).text());
  }
}
