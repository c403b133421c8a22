package dev.qubake.processor.synthesize.product;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.construct.Settings;
import dev.qubake.processor.spec.Kind;
import dev.qubake.processor.spec.Specification;
import dev.qubake.processor.synthesize.candidate.Bounds;
import dev.qubake.processor.synthesize.candidate.Candidate;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * An oracle as one multi-controlled X or Z for each input on which it is not 0. CNOTs around the X
 * spread it to the other output bits.
 *
 * <p>Two inputs with the same value can share a gate: CNOTs leave them one bit apart, and the gate
 * ignores that bit. That halves the Toffolis, and the idle bit can stand in for an ancilla.
 */
final class PointGates {
  private final CircuitBuilder out;
  private final int inputBits;
  private final boolean phase;

  private PointGates(Specification spec) {
    this.out = spec.declare(Circuit.builder());
    this.inputBits = spec.signature().inputBits();
    this.phase = spec.kind() == Kind.PHASE_ORACLE;
  }

  static List<Candidate> candidates(Specification spec, int points, Settings settings) {
    int controls = spec.signature().inputBits() - (spec.kind() == Kind.PHASE_ORACLE ? 1 : 0);
    Candidate single =
        new Candidate(
            "one multi-controlled gate a point",
            bounds(points, controls, settings),
            () -> build(spec, false));
    if (points < 2 || controls < 1) {
      return List.of(single);
    }
    Bounds halved = bounds((points + 1) / 2, controls - 1, settings);
    return List.of(
        new Candidate("one multi-controlled gate for two points", halved, () -> build(spec, true)),
        single);
  }

  /** Each gate keeps its top Toffoli, whatever else cancels. */
  private static Bounds bounds(long gates, int controls, Settings settings) {
    return controls < 2
        ? Bounds.UNKNOWN
        : new Bounds(gates, TranspositionProducts.gatesWritten(gates, controls, settings), 0);
  }

  private static Circuit build(Specification spec, boolean inPairs) {
    PointGates gates = new PointGates(spec);
    Map<BigInteger, BigInteger> waitingByValue = new TreeMap<>();
    TranspositionProducts.points(spec)
        .forEach(
            (input, value) -> {
              BigInteger partner = inPairs ? waitingByValue.remove(value) : input;
              if (partner == null) {
                waitingByValue.put(value, input);
              } else {
                gates.add(partner, input, value);
              }
            });
    waitingByValue.forEach((value, input) -> gates.add(input, input, value));
    return gates.out.build();
  }

  /** Adds the gate for two inputs, or for one that is given twice. */
  private void add(BigInteger input, BigInteger partner, BigInteger value) {
    int[] differing = setBits(input.xor(partner), 0);
    int ignored = differing.length == 0 ? -1 : differing[0];
    // Of the two, the CNOTs leave alone the one whose ignored bit is 0.
    BigInteger state = ignored >= 0 && input.testBit(ignored) ? partner : input;
    // High bits first: neighbours in sorted order share them, so their ANDs cancel.
    int[] controls =
        IntStream.range(0, inputBits)
            .map(i -> inputBits - 1 - i)
            .filter(i -> i != ignored)
            .toArray();
    int[] outputs = phase ? new int[0] : setBits(value, inputBits);
    out.within(
        b -> {
          spread(differing);
          spread(outputs);
          Arrays.stream(controls).filter(bit -> !state.testBit(bit)).forEach(b::x);
        },
        b -> {
          if (phase) {
            b.mcz(Arrays.copyOf(controls, controls.length - 1), controls[controls.length - 1]);
          } else {
            b.mcx(controls, outputs[0]);
          }
        });
  }

  /** Adds CNOTs that turn a flip of all the qubits into a flip of the first. */
  private void spread(int[] qubits) {
    for (int i = 1; i < qubits.length; i++) {
      out.cnot(qubits[0], qubits[i]);
    }
  }

  private static int[] setBits(BigInteger value, int offset) {
    return IntStream.range(0, value.bitLength())
        .filter(value::testBit)
        .map(i -> i + offset)
        .toArray();
  }
}
