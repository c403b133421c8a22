package dev.qubake.construct;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.GateList;
import dev.qubake.circuit.GateType;

/**
 * Rewrites any circuit in a gate set, in linear time.
 *
 * <p>The result is exact, global phase included, if the circuit keeps its promises and starts with
 * its clean ancillas in |0&gt;. A gate with many controls uses the qubits that are known to be 0 at
 * that point, then new ancillas within the caps, then idle qubits. A Toffoli takes 4 T if it has a
 * promise or a partner, and otherwise 7. The circuit's own measurements and conditions stay in
 * every gate set; measurements that lowering adds write to new classical bits.
 */
public final class Lowering {
  /** How far from a multiple of pi/4 an angle may be, in eighths of a turn: rounding error. */
  private static final double TOLERANCE = 1e-13;

  private Lowering() {}

  /**
   * {@return the circuit in a gate set, with the clean ancillas that make it cheapest}
   *
   * @param circuit any circuit
   * @param gates the gates allowed
   * @throws IllegalArgumentException if the gate set cannot express one of the circuit's phases
   */
  public static Circuit lower(Circuit circuit, GateSet gates) {
    return lower(
        circuit, Settings.DEFAULT.withGates(gates).withBorrowed(circuit.borrowedAncillas()));
  }

  /**
   * {@return the circuit in the settings' gate set, or the same object if it already fits} The caps
   * count the circuit's own ancillas, and borrowed ones past their cap become clean ones.
   *
   * @param circuit any circuit
   * @param settings the gate set, the caps and the cost to minimise; the strategy plays no part
   * @throws UnmetCapException if the caps are too low
   * @throws IllegalArgumentException if the gate set cannot express one of the circuit's phases
   */
  public static Circuit lower(Circuit circuit, Settings settings) {
    boolean fits = fits(circuit.gates(), settings.gates());
    int surplus = Math.max(0, circuit.borrowedAncillas() - settings.borrowed());
    int own = circuit.cleanAncillas() + surplus;
    if (fits && surplus == 0 && own <= settings.ancillas()) {
      return circuit;
    }
    Tape tape = Tape.of(circuit);
    for (int i = 0; i < surplus; i++) {
      tape.cleanOneBorrowed();
    }
    boolean cliffordT = isCliffordT(settings.gates());
    if (cliffordT) {
      tape = CliffordT.withCczs(tape);
    }
    Cancellation.run(tape, false);
    MeasuredGadgets gadgets = new MeasuredGadgets(settings);
    Tape lowered = own > settings.ancillas() ? null : Expansion.run(tape, settings, gadgets);
    if (lowered == null) {
      throw unmetCap(tape, settings);
    }
    Cancellation.run(lowered, false);
    if (cliffordT) {
      lowered = CliffordT.run(lowered, settings, gadgets, false);
      Cancellation.run(lowered, false);
      if (PhaseFolding.run(lowered)) {
        Cancellation.run(lowered, false);
      }
    }
    return lowered.toCircuit();
  }

  static boolean isCliffordT(GateSet gates) {
    return gates == GateSet.CLIFFORD_T || gates == GateSet.CLIFFORD_T_MEASURED;
  }

  /** Returns an angle in eighths of a turn from 0 to 7, or -1 if it is no whole number of them. */
  static int eighths(double angle) {
    double eighths = angle / (Math.PI / 4);
    double whole = Math.rint(eighths);
    boolean close = Math.abs(eighths - whole) <= TOLERANCE * Math.abs(whole);
    return close && Math.abs(whole) < 1e6 ? (int) whole & 7 : -1;
  }

  /** Tells whether all gates are in the set, and throws if one cannot be brought into it. */
  private static boolean fits(GateList gates, GateSet set) {
    boolean cliffordT = isCliffordT(set);
    boolean fits = true;
    for (int i = 0; i < gates.size(); i++) {
      GateType type = gates.type(i);
      switch (type) {
        case TOFFOLI -> fits &= !cliffordT;
        case MCX, MCZ -> fits &= set == GateSet.MULTI_CONTROLLED;
        case S, SDG, T, TDG, PHASE -> {
          fits &= type != GateType.PHASE;
          int eighths = eighths(gates.angle(i));
          if (eighths < 0 || (!cliffordT && eighths % 4 != 0)) {
            String remedy =
                eighths < 0
                    ? "Use a multiple of pi/4, or simulate and export the circuit without lowering."
                    : "Lower to CLIFFORD_T instead.";
            throw new IllegalArgumentException(
                "Gate %s, %s, has no exact form in the gate set %s. %s"
                    .formatted(i, gates.get(i), set, remedy));
          }
        }
        default -> {}
      }
    }
    return fits;
  }

  private static UnmetCapException unmetCap(Tape tape, Settings settings) {
    int own = tape.cleanAncillas();
    int enough = Math.max(own, settings.ancillas() + 1);
    while (!expands(tape, settings.withAncillas(enough))) {
      enough++;
    }
    String caps = "ancillas = " + settings.ancillas() + " and borrowed = " + settings.borrowed();
    if (own > settings.ancillas()) {
      return new UnmetCapException(
          "The circuit's own ancillas do not fit " + caps + ".", enough, "");
    }
    int borrowed = settings.borrowed() + 1;
    if (borrowed > 0 && expands(tape, settings.withBorrowed(borrowed))) {
      return new UnmetCapException(
          "A gate on all "
              + tape.wires()
              + " qubits has no ancilla under "
              + caps
              + ". It needs one: like any odd permutation of four or more qubits its determinant"
              + " is -1, while every gate of "
              + settings.gates()
              + " has determinant 1 at that width.",
          enough,
          ", or borrowed = " + borrowed + ", or gates = MULTI_CONTROLLED");
    }
    return new UnmetCapException(
        "A controlled phase needs a clean ancilla, and none is free under " + caps + ".",
        enough,
        "");
  }

  private static boolean expands(Tape tape, Settings settings) {
    return Expansion.run(tape, settings, new MeasuredGadgets(settings)) != null;
  }
}
