package dev.qubake.construct;

import static dev.qubake.circuit.GateType.CNOT;
import static dev.qubake.circuit.GateType.CZ;
import static dev.qubake.circuit.GateType.H;
import static dev.qubake.circuit.GateType.MCX;
import static dev.qubake.circuit.GateType.MCZ;
import static dev.qubake.circuit.GateType.MEASURE;
import static dev.qubake.circuit.GateType.S;
import static dev.qubake.circuit.GateType.SDG;
import static dev.qubake.circuit.GateType.T;
import static dev.qubake.circuit.GateType.TDG;
import static dev.qubake.circuit.GateType.TOFFOLI;
import static dev.qubake.circuit.GateType.X;
import static dev.qubake.circuit.GateType.Z;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.Costs;
import dev.qubake.circuit.GateType;
import dev.qubake.simulate.Amplitude;
import dev.qubake.simulate.Simulator;
import java.math.BigInteger;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;

/**
 * The one check that every construction goes through: its action on a superposition of all inputs,
 * with phases, ancillas and measurement outcomes, then its gate set, caps and counts.
 */
final class Check {
  private final Circuit circuit;
  private final Costs costs;

  private Check(Circuit circuit) {
    this.circuit = circuit;
    this.costs = circuit.costs();
  }

  static Check that(Circuit circuit) {
    return new Check(circuit);
  }

  static IntUnaryOperator swap(int a, int b) {
    return x -> x == a ? b : x == b ? a : x;
  }

  Check permutes(IntUnaryOperator map) {
    int mask = (1 << circuit.dataQubits()) - 1;
    return maps(wave -> wave.moved(free(), i -> (i & ~mask) | map.applyAsInt(i & mask)));
  }

  /** The model's clean ancillas come after its data; it has no borrowed ones. */
  Check actsAs(Circuit model) {
    int data = model.dataQubits();
    int clean = model.cleanAncillas();
    IntUnaryOperator place = i -> (i & ((1 << data) - 1)) | (i >> data << (data + clean));
    return maps(
        wave -> {
          Wave wide = wave.moved(free() + clean, place).run(model, () -> false);
          Wave narrow = new Wave(free());
          for (int i = 0; i < narrow.real.length; i++) {
            narrow.real[i] = wide.real[place.applyAsInt(i)];
            narrow.imaginary[i] = wide.imaginary[place.applyAsInt(i)];
          }
          return narrow;
        });
  }

  Check maps(UnaryOperator<Wave> definition) {
    Wave input = Wave.random(free(), 1);
    Wave expected = definition.apply(input).placedOn(circuit);
    List<BooleanSupplier> outcomes = List.of(() -> true, () -> false, new Random(2)::nextBoolean);
    for (BooleanSupplier outcome : outcomes.subList(0, costs.count(MEASURE) == 0 ? 1 : 3)) {
      input.placedOn(circuit).run(circuit, outcome).assertEquals(expected, circuit);
    }
    return this;
  }

  /** For wide circuits: a superposition of the two states, some neighbours and a random state. */
  Check swaps(BigInteger a, BigInteger b) {
    Random random = new Random(3);
    int width = circuit.dataQubits();
    TreeMap<BigInteger, Amplitude> input = new TreeMap<>();
    TreeMap<BigInteger, Amplitude> expected = new TreeMap<>();
    var states = new TreeSet<>(List.of(a, b, new BigInteger(width, random)));
    for (int i = 0; i < 24; i++) {
      states.add((i % 2 == 0 ? a : b).flipBit(random.nextInt(width)));
    }
    for (BigInteger state : states) {
      double angle = random.nextDouble() * 6;
      double size = 1 / Math.sqrt(states.size());
      Amplitude amplitude = new Amplitude(size * Math.cos(angle), size * Math.sin(angle));
      BigInteger borrowed =
          new BigInteger(circuit.borrowedAncillas(), random)
              .shiftLeft(width + circuit.cleanAncillas());
      input.put(state.or(borrowed), amplitude);
      expected.put((state.equals(a) ? b : state.equals(b) ? a : state).or(borrowed), amplitude);
    }
    Map<BigInteger, Amplitude> output = Simulator.of(circuit).from(input).run().amplitudes();
    assertThat(output.keySet()).isEqualTo(expected.keySet());
    expected.forEach((state, z) -> assertThat(output.get(state).distance(z)).isLessThan(1e-9));
    return this;
  }

  Check obeys(Settings settings) {
    Set<GateType> allowed = EnumSet.of(X, CNOT, H, Z, CZ);
    allowed.addAll(
        switch (settings.gates()) {
          case MULTI_CONTROLLED -> List.of(TOFFOLI, MCX, MCZ);
          case TOFFOLI -> List.of(TOFFOLI);
          case CLIFFORD_T -> List.of(S, SDG, T, TDG);
          case CLIFFORD_T_MEASURED -> List.of(S, SDG, T, TDG, MEASURE);
        });
    assertThat(EnumSet.allOf(GateType.class).stream().filter(type -> costs.count(type) > 0))
        .isSubsetOf(allowed);
    assertThat(circuit.cleanAncillas()).isLessThanOrEqualTo(settings.ancillas());
    assertThat(circuit.borrowedAncillas()).isLessThanOrEqualTo(settings.borrowed());
    return this;
  }

  Check has(int count, GateType type) {
    assertThat(type == T ? costs.t() : costs.count(type))
        .as("%s of %s", type, circuit)
        .isEqualTo(count);
    return this;
  }

  Check atMost(int count, GateType type) {
    assertThat(type == T ? costs.t() : costs.count(type))
        .as("%s of %s", type, circuit)
        .isLessThanOrEqualTo(count);
    return this;
  }

  Check ancillas(int clean, int borrowed) {
    assertThat(List.of(circuit.cleanAncillas(), circuit.borrowedAncillas()))
        .as("ancillas of %s", circuit)
        .containsExactly(clean, borrowed);
    return this;
  }

  private int free() {
    return circuit.dataQubits() + circuit.borrowedAncillas();
  }
}
