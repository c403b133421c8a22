package dev.qubake.circuit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.simulate.Simulator;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What users have stored must open in every later release. Never regenerate these fixtures. */
class FormatVersionOneTest {
  private static String fixture(String name) throws IOException {
    try (InputStream in = FormatVersionOneTest.class.getResourceAsStream("format1/" + name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private static Simulator simulator(Class<?> stored, String accessor) throws Exception {
    return Simulator.of((Circuit) stored.getMethod(accessor).invoke(null));
  }

  @Test
  void aGeneratedClassCompilesLoadsAndComputesWhatItDid(@TempDir Path dir) throws Exception {
    Path source = dir.resolve("StoredCircuits.java");
    Files.writeString(source, fixture("StoredCircuits.java.txt"));
    Path runtime =
        Path.of(Circuit.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", runtime.toString(), source.toString()))
        .isZero();

    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {dir.toUri().toURL()}, Circuit.class.getClassLoader())) {
      Class<?> stored = loader.loadClass("StoredCircuits");
      assertThat(simulator(stored, "small").with("q", 0b0110).evaluate().get("q"))
          .isEqualTo(0b1011);
      assertThat(simulator(stored, "wide").with("q", 5).evaluate().getBig("q")).isEqualTo(6);
      assertThat(
              simulator(stored, "borrowing").with("q", 3).with("borrowed", 1).evaluate().get("q"))
          .isEqualTo(1L << 59);
      for (int a = -128; a < 128; a += 17) {
        for (int b = -128; b < 128; b += 23) {
          assertThat(
                  simulator(stored, "add")
                      .with("a", a << 24)
                      .with("b", b * 999L)
                      .evaluate()
                      .get("result"))
              .isEqualTo((a << 24) + b * 999);
          assertThat(simulator(stored, "less").with("a", a).with("b", b).evaluate().get("result"))
              .isEqualTo(a < b ? 1 : 0);
        }
      }
    }
  }

  @Test
  void everyKindOfGateAndRegisterUnpacks() throws IOException {
    Circuit circuit = PackedCircuit.unpack(fixture("every-gate.packed").strip());
    assertThat(circuit.gates())
        .map(gate -> gate + " " + gate.promise())
        .isEqualTo(fixture("every-gate.txt").lines().toList());
    assertThat(circuit.gates())
        .map(gate -> gate.type().name())
        .contains(
            "X", "CNOT", "TOFFOLI", "MCX", "Z", "CZ", "MCZ", "H", "S", "SDG", "T", "TDG", "PHASE",
            "MEASURE");
    assertThat(circuit.registers())
        .map(r -> r.name() + " " + r.size() + " " + r.role() + " " + r.isSigned())
        .containsExactly(
            "gr\u00f6\u00dfe 2 DATA true",
            "ancilla 5996 DATA false",
            "ancilla_ 1 CLEAN false",
            "borrowed 1 BORROWED false");
  }
}
