package dev.qubake.processor.synthesize.table;

import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.processor.logic.lookup.Columns;
import java.util.BitSet;
import java.util.List;

/**
 * A set of states, two to a gate and with no ancilla of its own.
 *
 * <p>CNOTs from one bit in which two states differ to the others leave them one bit apart, so one
 * gate with n - 1 controls marks both, and the free bit can be borrowed to lower it. That is about
 * n Toffolis a state with one clean ancilla, and 2n with none.
 */
final class PairedStates {
  private PairedStates() {}

  /** Adds 1 to some outputs where the inputs are one of some distinct states. */
  static void add(int[] inputs, List<BitSet> states, BitSet outputs, Sink sink) {
    CircuitBuilder builder = sink.builder();
    for (int i = 0; i < states.size(); i += 2) {
      BitSet first = states.get(i);
      BitSet second = states.get(Math.min(i + 1, states.size() - 1));
      BitSet difference = Columns.xor(first, second);
      int free = difference.nextSetBit(0);
      BitSet kept = free >= 0 && first.get(free) ? second : first;
      BitSet tested = new BitSet();
      tested.set(0, inputs.length);
      if (free >= 0) {
        tested.clear(free);
      }
      builder.within(
          b ->
              tested.stream()
                  .forEach(
                      bit -> {
                        if (difference.get(bit)) {
                          b.cnot(inputs[free], inputs[bit]);
                        }
                        if (!kept.get(bit)) {
                          b.x(inputs[bit]);
                        }
                      }),
          b -> sink.add(outputs, Qubits.pick(inputs, tested)));
    }
  }
}
