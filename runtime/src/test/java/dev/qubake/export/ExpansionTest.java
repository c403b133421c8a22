package dev.qubake.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.construct.GateSet;
import dev.qubake.construct.Lowering;
import dev.qubake.simulate.Simulator;
import dev.qubake.simulate.State;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Reads back the dialects that have no multi-controlled gates, and compares final states. */
class ExpansionTest {
  private static final Pattern DEFINITION = Pattern.compile("gate (\\w+) .*\\{\\n([^}]*)}");
  private static final Pattern STATEMENT =
      Pattern.compile("(?m)^ *(?!qreg)(\\w+)(?:\\((.*)\\))? (q.*);$");

  @Test
  void multiControlledGatesAreExactWithAndWithoutAnIdleQubit() {
    Random random = new Random(1);
    for (int controls = 2; controls <= 7; controls++) {
      for (int qubits = controls + 1; qubits <= controls + 2; qubits++) {
        int[] order = random.ints(0, qubits).distinct().limit(qubits).toArray();
        int[] on = Arrays.copyOf(order, controls);
        int target = order[controls];
        assertReadsBack(build(qubits, b -> b.mcx(on, target)));
        assertReadsBack(build(qubits, b -> b.mcz(on, target)));
        assertReadsBack(build(qubits, b -> b.controlledPhase(-5.1, on, target)));
      }
    }
  }

  @Test
  void everyGateReadsBack() {
    assertReadsBack(Examples.everyUnitary());
  }

  @Test
  void everyStatementOfAConditionalGateIsConditional() {
    Circuit circuit =
        build(5, b -> b.measure(0, b.allocateBit()).ifBit(0, c -> c.mcx(first(4), 4)));
    assertThat(OpenQasm.braket(circuit).lines().dropWhile(l -> !l.contains("measure")).skip(1))
        .isNotEmpty()
        .allMatch(line -> line.startsWith("if (bits[0]) "));
  }

  @Test
  void aWideFlipWithAnIdleQubitTakesLinearlyManyToffolis() {
    String qasm = OpenQasm.v2(build(10_002, b -> b.mcx(first(10_000), 10_000)));
    assertThat(qasm.lines().filter(line -> line.contains("ccx"))).hasSize(4 * 10_000 - 8);
  }

  @Test
  void aWideGateOnAllQubitsIsRefusedBeforeAnythingIsWritten() {
    Circuit circuit = build(258, b -> b.h(0).mcx(first(257), 257));
    StringBuilder out = new StringBuilder();
    assertThatThrownBy(() -> OpenQasm.v2(circuit, out))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("Gate 1 has 257 controls", "OpenQasm.v3", "GateSet.TOFFOLI");
    assertThatThrownBy(() -> OpenQasm.braket(circuit, out)).hasMessageContaining("Braket");
    Circuit rotation = build(300, b -> b.controlledPhase(1, first(257), 257));
    assertThatThrownBy(() -> OpenQasm.v2(rotation, out)).hasMessageContaining("into an ancilla");
    assertThat(out).isEmpty();
    assertThat(OpenQasm.v2(Lowering.lower(circuit, GateSet.TOFFOLI))).contains("ccx");
  }

  private static void assertReadsBack(Circuit circuit) {
    int qubits = circuit.qubits();
    State expected = onGenericState(circuit);
    for (String qasm : new String[] {OpenQasm.v2(circuit), OpenQasm.braket(circuit)}) {
      Map<String, String> bodies = new HashMap<>();
      DEFINITION.matcher(qasm).results().forEach(m -> bodies.put(m.group(1), m.group(2)));
      String program = DEFINITION.matcher(qasm).replaceAll("");
      State actual = onGenericState(build(qubits, b -> read(program, first(qubits), bodies, b)));
      for (long i = 0; i < 1L << qubits; i++) {
        assertThat(actual.amplitude(i).distance(expected.amplitude(i))).as(qasm).isLessThan(1e-9);
      }
    }
  }

  private static void read(String text, int[] scope, Map<String, String> bodies, CircuitBuilder b) {
    for (Matcher m = STATEMENT.matcher(text); m.find(); ) {
      int[] qubits =
          Arrays.stream(m.group(3).split(","))
              .mapToInt(operand -> scope[Integer.parseInt(operand.replaceAll("\\D", ""))])
              .toArray();
      int[] controls = Arrays.copyOf(qubits, qubits.length - 1);
      int target = qubits[controls.length];
      switch (m.group(1)) {
        case "i" -> {}
        case "x", "cx", "ccx", "cnot", "ccnot" -> b.mcx(controls, target);
        case "z", "cz" -> b.mcz(controls, target);
        case "h" -> b.h(target);
        case "s" -> b.s(target);
        case "sdg", "si" -> b.sdg(target);
        case "t" -> b.t(target);
        case "tdg", "ti" -> b.tdg(target);
        case "u1", "cu1", "phaseshift", "cphaseshift" -> {
          String[] ratio = (m.group(2).replace("pi", Double.toString(Math.PI)) + "/1").split("/");
          double angle = Double.parseDouble(ratio[0]) / Double.parseDouble(ratio[1]);
          b.controlledPhase(angle, controls, target);
        }
        default -> read(bodies.get(m.group(1)), qubits, bodies, b);
      }
    }
  }

  private static State onGenericState(Circuit circuit) {
    Random random = new Random(2);
    CircuitBuilder builder = Circuit.builder();
    int[] qubits = builder.copyRegisters(circuit);
    for (int qubit : qubits) {
      builder.h(qubit).phase(1 + random.nextDouble(), qubit).h(qubit);
    }
    return Simulator.of(builder.apply(circuit, qubits).build()).run();
  }

  private static Circuit build(int qubits, Consumer<CircuitBuilder> gates) {
    CircuitBuilder builder = Circuit.builder();
    builder.register("q", qubits);
    gates.accept(builder);
    return builder.build();
  }

  private static int[] first(int count) {
    return IntStream.range(0, count).toArray();
  }
}
