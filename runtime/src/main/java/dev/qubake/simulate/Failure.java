package dev.qubake.simulate;

import dev.qubake.circuit.Circuit;
import dev.qubake.simulate.SimulationException.Reason;

/**
 * Why gates could not be run bit-sliced. It is cheap, since the simulator expects and handles it.
 */
final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;

  final Reason reason;

  /** A lane that is affected. */
  int lane;

  /** The failing gate, or the end of the stretch. */
  int gate;

  /** The end of the longest stretch that left one basis state in each lane. */
  int closedAt;

  /** The ancilla that is not restored, if that is the reason. */
  int qubit;

  Failure(Reason reason, int lane) {
    super(null, null, false, false);
    this.reason = reason;
    this.lane = Math.max(0, lane);
  }

  static Failure dirty(int qubit, int lane) {
    Failure failure = new Failure(Reason.DIRTY_ANCILLA, lane);
    failure.qubit = qubit;
    return failure;
  }

  /** Returns the exception for users; {@code context} is empty or like " for a = 3". */
  SimulationException explain(Circuit circuit, int input, String context) {
    String message;
    if (reason == Reason.DIRTY_ANCILLA) {
      message =
          "The ancilla %s is not restored%s. Undo the gates that change it."
              .formatted(Values.qubitName(circuit, qubit), context);
    } else if (reason == Reason.BROKEN_PROMISE) {
      message =
          ("Gate %s (%s) breaks its promise%s: %s must be 0 before an and(), and after an unand()."
                  + " Use toffoli() where it may not be.")
              .formatted(
                  gate,
                  circuit.gates().get(gate),
                  context,
                  Values.qubitName(circuit, circuit.gates().target(gate)));
    } else {
      message =
          ("A batch cannot follow the circuit from gate %s on%s: a superposition stays or grows, or"
                  + " a measurement disturbs the state. Use Simulator's evaluate(), run() or sample().")
              .formatted(closedAt, context);
    }
    return new SimulationException(reason, input, message);
  }
}
