package dev.qubake.processor.emit;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.io.Resources;
import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.circuit.Gate;
import dev.qubake.circuit.GateType;
import dev.qubake.construct.Settings;
import dev.qubake.processor.TestBuild;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CircuitsClassTest {
  private static final List<String> STRICT =
      List.of("-Xlint:all,-classfile,-path", "-Xdoclint:all", "-Werror");

  private static GeneratedCircuit generated(String name, Circuit circuit, String... warnings) {
    return new GeneratedCircuit(
        name,
        "Puzzle." + name,
        "Maps `|x>` to `|f(x)>`.",
        circuit,
        Settings.DEFAULT,
        "a construction",
        "Compared on all 8 inputs.",
        List.of(warnings));
  }

  private static Circuit everyGate() {
    CircuitBuilder circuit = Circuit.builder();
    int x = circuit.signedRegister("x", 3).offset();
    int clean = circuit.allocateAncilla();
    int borrowed = circuit.borrowedAncillas(1).offset();
    int bit = circuit.allocateBit();
    circuit.x(x).z(x).h(x).s(x).sdg(x).t(x).tdg(x).cnot(x, borrowed).cz(x, x + 1);
    circuit.toffoli(x, x + 1, x + 2).and(x, x + 1, clean).unand(x, x + 1, clean);
    circuit.mcx(new int[] {x, x + 1, x + 2}, clean).mcz(new int[] {x, x + 1}, x + 2);
    circuit.phase(-0.1, x).controlledPhase(Math.PI / 3, new int[] {x}, x + 1);
    return circuit.measure(clean, bit).ifBit(bit, then -> then.cz(x, x + 1)).build();
  }

  private static Circuit randomCircuit(int gates) {
    CircuitBuilder circuit = Circuit.builder();
    circuit.register("q", 3000);
    Random random = new Random(gates);
    for (int i = 0; i < gates; i++) {
      circuit.toffoli(
          random.nextInt(1000), 1000 + random.nextInt(1000), 2000 + random.nextInt(1000));
    }
    return circuit.build();
  }

  @Test
  void sourceMatchesTheGoldenFileAndRebuildsEqualCircuits() throws IOException {
    CircuitsClass generated = new CircuitsClass("a.b", "PuzzleCircuits", "Puzzle", 20, 40);
    generated.publish(false);
    generated.add(generated("small", everyGate(), "Whether x < 0 && y > 0 can throw is unknown."));
    generated.add(generated("large", randomCircuit(21)));

    assertThat(everyGate().gates()).extracting(Gate::type).contains(GateType.values());
    assertThat(generated.source())
        .isEqualTo(
            Resources.toString(
                Resources.getResource(getClass(), "PuzzleCircuits.golden"), US_ASCII));
    TestBuild build = TestBuild.files(STRICT, generated.source());
    assertThat((Object) build.circuit("a.b.PuzzleCircuits", "small")).isEqualTo(everyGate());
    assertThat((Object) build.circuit("a.b.PuzzleCircuits", "large")).isEqualTo(randomCircuit(21));
  }

  @Test
  void namesAndTextsCannotBreakOutOfTheirPlace() {
    CircuitBuilder builder = Circuit.builder();
    for (String name :
        List.of(
            "circuit",
            "Circuit",
            "dev",
            "then",
            "int",
            "bit0",
            "a b",
            "\u03c8",
            "$L",
            "*/",
            "\\u000a\"")) {
      builder.x(builder.register(name, 1));
    }
    Circuit circuit = builder.ifBit(builder.allocateBit(), then -> then.x(0)).build();
    CircuitsClass generated = new CircuitsClass("", "PuzzleCircuits", "Puzzle", 100);
    generated.add(generated("odd", circuit, "*/ \\u002a/ <b> & {@link X}\n@see $T ` \ud835\udf13"));

    assertThat(generated.source()).matches("[\\n -~]*");
    assertThat((Object) TestBuild.files(STRICT, generated.source()).circuit("odd"))
        .isEqualTo(circuit);
  }

  @Test
  void eachCircuitLoadsOnceAndOnlyWhenAskedFor() {
    CircuitsClass generated = new CircuitsClass("", "PuzzleCircuits", "Puzzle", 0);
    generated.add(generated("good", randomCircuit(1)));
    generated.add(generated("spoilt", randomCircuit(2)));
    String source = generated.source();
    int version = source.lastIndexOf("qubake:1:") + "qubake:".length();
    TestBuild build =
        TestBuild.files(source.substring(0, version) + "9" + source.substring(version + 1));

    assertThat((Object) build.circuit("good")).isSameAs(build.circuit("good"));
    assertThatThrownBy(() -> build.circuit("spoilt")).rootCause().hasMessageContaining("Upgrade");
  }

  @Test
  void millionGatesCompileAndLoad() {
    Circuit circuit = randomCircuit(1_000_000);
    CircuitsClass generated = new CircuitsClass("", "PuzzleCircuits", "Puzzle", 100);
    generated.add(generated("huge", circuit));
    assertThat(TestBuild.files(generated.source()).circuit("huge").equals(circuit)).isTrue();
  }

  @Test
  void fewGatesWithManyControlsArePacked() {
    CircuitBuilder builder = Circuit.builder();
    builder.register("q", 10_000);
    Circuit circuit = builder.mcx(IntStream.range(1, 10_000).toArray(), 0).build();
    CircuitsClass generated = new CircuitsClass("", "PuzzleCircuits", "Puzzle", 1000);
    generated.add(generated("wide", circuit));
    assertThat((Object) TestBuild.files(generated.source()).circuit("wide")).isEqualTo(circuit);
  }
}
