package dev.qubake.construct;

import dev.qubake.circuit.Gate;
import dev.qubake.circuit.GateType;
import dev.qubake.circuit.Promise;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Follows what each wire holds along a tape, as a formula in the inputs and one new variable for
 * each Hadamard. The circuit is a sum over those variables, and in every term the wires hold these
 * formulas. So phases on equal formulas combine, wherever in the circuit they are.
 */
final class Values {
  private final Symbol[] wires;
  private final Symbol[] bits;
  private final BitSet zeros = new BitSet();
  private long variables;

  /** No wire below it is known to be 0, which spares searches a scan of the busy ones. */
  private int lowestZero;

  Values(Tape tape) {
    wires = new Symbol[tape.wires()];
    bits = new Symbol[tape.bits()];
    // Without a bit above all wires, each BitSet.clear would scan down for the top word.
    zeros.set(wires.length);
    Arrays.fill(bits, Symbol.ZERO);
    for (int wire = 0; wire < wires.length; wire++) {
      set(wire, tape.isClean(wire) ? Symbol.ZERO : Symbol.variable(variables++));
    }
  }

  Symbol of(int wire) {
    return wires[wire];
  }

  boolean isZero(int wire) {
    return zeros.get(wire);
  }

  /** Returns the first wire from a given one that is known to be 0, or -1. */
  int nextZero(int from) {
    lowestZero = zeros.nextSetBit(lowestZero);
    int wire = zeros.nextSetBit(Math.max(from, lowestZero));
    return wire < wires.length ? wire : -1;
  }

  void step(Tape tape, int gate) {
    GateType type = tape.type(gate);
    int target = tape.target(gate);
    if (type == GateType.H) {
      set(target, Symbol.variable(variables++));
    } else if (type == GateType.MEASURE) {
      bits[tape.bit(gate)] = wires[target];
    } else if (type.isFlip()) {
      boolean always = tape.bit(gate) == Gate.NO_BIT;
      Promise promise = always ? tape.promise(gate) : Promise.NONE;
      Symbol flip = always ? Symbol.ONE : bits[tape.bit(gate)];
      for (int k = 0; k < tape.controlCount(gate); k++) {
        flip = flip.and(wires[tape.control(gate, k)]);
      }
      if (promise == Promise.NONE) {
        set(target, wires[target].xor(flip));
      } else {
        set(target, promise == Promise.ZERO_BEFORE ? flip : Symbol.ZERO);
      }
    }
  }

  private void set(int wire, Symbol value) {
    wires[wire] = value;
    if (value.equals(Symbol.ZERO)) {
      zeros.set(wire);
      lowestZero = Math.min(lowestZero, wire);
    } else {
      zeros.clear(wire);
    }
  }
}
