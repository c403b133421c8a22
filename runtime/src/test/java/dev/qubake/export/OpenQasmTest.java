package dev.qubake.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.circuit.Gate;
import dev.qubake.circuit.GateType;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OpenQasmTest {
  @Test
  void theExamplesCoverEveryGateType() {
    assertThat(
            Stream.of(Examples.everyUnitary(), Examples.measuredAnd())
                .flatMap(circuit -> circuit.gates().stream().map(Gate::type)))
        .containsAll(EnumSet.allOf(GateType.class));
  }

  @Test
  void version2ConditionsOnOneBitRegisters() {
    assertThat(OpenQasm.v2(Examples.measuredAnd()))
        .isEqualTo(
            """
            OPENQASM 2.0;
            include "qelib1.inc";
            qreg x_[2]; // "x"
            qreg result[1];
            qreg ancilla[1]; // starts and ends in |0>
            qreg borrowed[1]; // starts in any state and ends in the same one
            creg bit0[1];
            ccx x_[0], x_[1], ancilla[0];
            cx ancilla[0], result[0];
            h ancilla[0];
            measure ancilla[0] -> bit0[0];
            if (bit0 == 1) cz x_[0], x_[1];
            if (bit0 == 1) x ancilla[0];
            """);
  }

  @Test
  void version3MeasuresIntoAnArray() {
    assertThat(OpenQasm.v3(Examples.measuredAnd()))
        .isEqualTo(
            """
            OPENQASM 3.0;
            include "stdgates.inc";
            qubit[2] x_; // "x"
            qubit[1] result;
            qubit[1] ancilla; // starts and ends in |0>
            qubit[1] borrowed; // starts in any state and ends in the same one
            bit[1] bits;
            ccx x_[0], x_[1], ancilla[0];
            cx ancilla[0], result[0];
            h ancilla[0];
            bits[0] = measure ancilla[0];
            if (bits[0]) cz x_[0], x_[1];
            if (bits[0]) x ancilla[0];
            """);
  }

  @Test
  void version3HasEveryGate() {
    assertThat(OpenQasm.v3(Examples.everyUnitary()))
        .endsWith(
            """
            x q[0];
            cx q[0], q[1];
            ccx q[0], q[1], q[2];
            ctrl(3) @ x q[0], q[4], q[2], q[3];
            z q[0];
            cz q[0], q[1];
            ctrl(2) @ z q[0], q[1], q[2];
            h q[0];
            s q[1];
            sdg q[2];
            t q[3];
            tdg q[4];
            p(-pi/8) q[0];
            cp(2.5e-5) q[0], q[1];
            ctrl(2) @ p(1.5) q[0], q[1], q[2];
            """);
  }

  @Test
  void braketHasOneRegisterAndKeepsIdleQubits() {
    assertThat(OpenQasm.braket(Examples.measuredAnd()))
        .isEqualTo(
            """
            OPENQASM 3.0;
            // q[0:1] is "x"
            // q[2] is "result"
            // q[3] is "ancilla"
            // q[4] is "borrowed"
            bit[1] bits;
            qubit[5] q;
            i q[4];
            ccnot q[0], q[1], q[3];
            cnot q[3], q[2];
            h q[3];
            bits[0] = measure q[3];
            if (bits[0]) cz q[0], q[1];
            if (bits[0]) x q[3];
            """);
    assertThat(OpenQasm.braket(Examples.everyUnitary()))
        .contains("si q[2];", "ti q[4];", "phaseshift(-0.39269908169872414) q[0];")
        .doesNotContain("ctrl", "include");
  }

  @Test
  void namesBecomeLegalAndUniqueAndLegalOnesStay() {
    String qasm =
        OpenQasm.v2(
            Examples.named(
                "x",
                "x_",
                "X",
                "t",
                "measure",
                "Q",
                "q",
                "gr\u00f6\u00dfe",
                "\u03b8",
                "1st",
                "a\nb",
                "bit0",
                "mcx3",
                "in",
                "\u0301"));
    assertThat(qasm.lines().filter(l -> l.startsWith("qreg ")).map(l -> l.split("[ \\[]")[1]))
        .containsExactly(
            "x_2",
            "x_",
            "x_3",
            "t_",
            "measure_",
            "q_",
            "q",
            "grou00DFe",
            "u03B8",
            "r1st",
            "a_b",
            "bit0_",
            "mcx3_",
            "in_",
            "r_");
    assertThat(qasm).matches("[\\n -~]*").contains("// \"a<U+000A>b\"");
  }

  @Test
  void aGateOnABitThatIsNotYetMeasuredIsLeftOut() {
    CircuitBuilder builder = Circuit.builder();
    builder.register("q", 1);
    int bit = builder.allocateBit();
    builder.ifBit(bit, b -> b.h(0)).measure(0, bit).ifBit(bit, b -> b.x(0));
    assertThat(OpenQasm.v3(builder.build()))
        .endsWith("bit[1] bits;\nbits[0] = measure q[0];\nif (bits[0]) x q[0];\n");
  }

  @Test
  void anglesReadBackExactly() {
    for (double angle : new double[] {0, 1e7, -1e-300, Math.nextUp(Math.PI), 2 * Math.PI}) {
      String text = Angles.symbolic(angle, "pi");
      assertThat(text).matches("-?[0-9]+\\.[0-9]+(e-?[0-9]+)?");
      assertThat(Double.parseDouble(text)).isEqualTo(angle);
    }
    assertThat(Angles.symbolic(Math.PI, "pi")).isEqualTo("pi");
    assertThat(Angles.symbolic(-Math.PI / 1024, "pi")).isEqualTo("-pi/1024");
  }

  @Test
  void streamsInBoundedPieces() throws IOException {
    Circuit circuit = Examples.randomToffolis(50, 20_000);
    List<Integer> pieces = new ArrayList<>();
    StringWriter out =
        new StringWriter() {
          @Override
          public void write(String piece) {
            pieces.add(piece.length());
            super.write(piece);
          }
        };
    OpenQasm.v2(circuit, out);
    assertThat(out.toString()).isEqualTo(OpenQasm.v2(circuit));
    assertThat(pieces).hasSizeGreaterThan(10).allMatch(length -> length < 10_000);
  }

  @Test
  void theAppendablesFailureReachesTheCaller() throws IOException {
    Writer closed = Writer.nullWriter();
    closed.close();
    assertThatThrownBy(() -> OpenQasm.v3(Examples.measuredAnd(), closed))
        .isInstanceOf(IOException.class);
  }

  @Test
  void anEmptyCircuitDeclaresNothing() {
    Circuit empty = Circuit.builder().build();
    assertThat(OpenQasm.v2(empty)).isEqualTo("OPENQASM 2.0;\ninclude \"qelib1.inc\";\n");
    assertThat(OpenQasm.braket(empty)).isEqualTo("OPENQASM 3.0;\n");
  }
}
