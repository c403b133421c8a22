package dev.qubake.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CircuitTest {
  @Test
  void ancillasFollowTheDataWheneverTheyWereDeclared() {
    CircuitBuilder builder = Circuit.builder();
    Register borrowed = builder.borrowedAncillas(2);
    Register a = builder.register("a", 2);
    int clean = builder.allocateAncilla();
    Register b = builder.signedRegister("ancilla", 1);
    builder.mcx(new int[] {a.qubit(1), clean, borrowed.qubit(1)}, b.qubit(0));
    Circuit circuit = builder.build();

    assertThat(circuit.registers())
        .map(r -> r.name() + " " + r.offset() + " " + r.size() + " " + r.role())
        .containsExactly(
            "a 0 2 DATA", "ancilla 2 1 DATA", "ancilla_ 3 1 CLEAN", "borrowed 4 2 BORROWED");
    assertThat(circuit.gates().get(0)).hasToString("MCX 1 3 5 2");
    assertThat(circuit.register("ancilla").isSigned()).isTrue();
    assertThat(List.of(circuit.dataQubits(), circuit.cleanAncillas(), circuit.borrowedAncillas()))
        .containsExactly(3, 1, 2);
  }

  @Test
  void iteratesOverItsGatesAndCountsThem() {
    CircuitBuilder builder = Circuit.builder();
    builder.register("q", 4);
    int bit = builder.allocateBit();
    builder.h(0).t(1).tdg(1).cnot(0, 1).and(0, 1, 2).measure(2, bit).ifBit(bit, b -> b.x(3));
    Circuit circuit = builder.phase(0.5, 0).build();

    List<String> gates = new ArrayList<>();
    circuit.forEach(gate -> gates.add(gate.toString()));
    assertThat(gates)
        .containsExactly(
            "H 0",
            "T 1",
            "TDG 1",
            "CNOT 0 1",
            "TOFFOLI 0 1 2",
            "MEASURE 2 -> bit 0",
            "X 3 if bit 0",
            "PHASE(0.5) 0");
    assertThat(circuit.gates().get(4).promise()).isEqualTo(Promise.ZERO_BEFORE);
    assertThat(circuit.costs())
        .hasToString("4 qubits, depth 6, 1 X, 1 CNOT, 1 TOFFOLI, 1 H, 2 T, 1 PHASE, 1 MEASURE");
    assertThat(circuit.costs().gates()).isEqualTo(8);
  }

  @Test
  void equalityIsByValue() {
    Object circuit = RandomCircuits.general(1, 8, 100);
    assertThat(circuit)
        .isEqualTo(RandomCircuits.general(1, 8, 100))
        .hasSameHashCodeAs(RandomCircuits.general(1, 8, 100))
        .isNotEqualTo(RandomCircuits.general(2, 8, 100))
        .isNotEqualTo(RandomCircuits.general(1, 9, 100));
    assertThat(RandomCircuits.general(1, 8, 100).gates())
        .isEqualTo(RandomCircuits.general(1, 8, 100).gates())
        .isNotEqualTo(RandomCircuits.general(2, 8, 100).gates());
  }

  @Test
  void nothingChangesABuiltCircuit() {
    CircuitBuilder builder = Circuit.builder();
    builder.register("q", 5);
    int[] controls = {0, 1, 2};
    Circuit circuit = builder.mcx(controls, 3).build();
    controls[0] = 4;
    builder.x(0).register("later", 1);
    circuit.gates().get(0).controls()[0] = 4;

    assertThat(circuit.gates()).map(Gate::toString).containsExactly("MCX 0 1 2 3");
    assertThat(circuit.qubits()).isEqualTo(5);
    assertThatThrownBy(() -> circuit.gates().clear())
        .isInstanceOf(UnsupportedOperationException.class);
    assertThatThrownBy(() -> circuit.registers().clear())
        .isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void threadsShareACircuit() {
    Circuit shared = RandomCircuits.general(3, 20, 20_000);
    String expected = RandomCircuits.general(3, 20, 20_000).costs().toString();
    assertThat(IntStream.range(0, 16).parallel().mapToObj(i -> shared.costs().toString()))
        .containsOnly(expected);
  }

  @Test
  void aClassicalGateTakesSixteenBytes() {
    CircuitBuilder builder = Circuit.builder();
    builder.register("q", 3);
    GateList gates = builder.repeat(1000, b -> b.x(0).cnot(0, 1).toffoli(0, 1, 2)).build().gates();
    assertThat(Integer.BYTES * (gates.code.length + gates.pool.length)).isEqualTo(16 * 3000);
  }

  @Test
  void mistakesNameTheirCause() {
    CircuitBuilder builder = Circuit.builder();
    Register x = builder.register("x", 3);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.register("x", 1))
        .withMessageContaining("'x' is empty or taken");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.register("y", 0))
        .withMessageContaining("'y' cannot have 0 qubits");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.x(3))
        .withMessageContaining("no qubit 3");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.toffoli(0, 1, 1))
        .withMessageContaining("x[1] is given twice");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.measure(0, 0))
        .withMessageContaining("no classical bit 0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.phase(Double.NaN, 0))
        .withMessageContaining("finite");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.releaseAncilla(0))
        .withMessageContaining("x[0] is not an allocated");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.build().register("y"))
        .withMessageContainingAll("'y'", "'x' (3 qubits)");
    assertThatThrownBy(() -> x.qubit(3)).hasMessageContaining("'x' (3 qubits) has no qubit 3");
    assertThatThrownBy(() -> x.slice(2, 4)).hasMessageContaining("from 2 up to 4");
    assertThat(builder.size()).isZero();
  }
}
