package dev.qubake.samples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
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
}
