package dev.qubake.construct;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.circuit.Gate;
import dev.qubake.circuit.GateList;
import dev.qubake.circuit.GateType;
import dev.qubake.circuit.Promise;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The editable gate list that constructions write and passes rewrite. Z, S, T and their inverses
 * are all stored as type T with a number of {@link #eighths} of a turn, so that they merge by
 * addition.
 */
final class Tape {
  private static final GateType[] TYPES = GateType.values();
  private static final Promise[] PROMISES = Promise.values();
  private static final int PROMISE_SHIFT = 5;
  private static final int EIGHTHS_SHIFT = 7;
  private static final int FUSED = 1 << 10;
  private static final int REMOVED = 1 << 11;

  private final Circuit model;
  private final BitSet clean;
  private int wires;
  private int bits;

  private int size;
  private int[] headers = new int[16];
  private int[] targets = new int[16];
  private int[] gateBits = new int[16];
  private int[] controlStarts = new int[17];
  private int[] controls = new int[16];
  private double[] angles = {};
  private int condition = Gate.NO_BIT;

  /** Makes an empty tape on the qubits and bits of a circuit. */
  Tape(Circuit model) {
    this.model = model;
    this.wires = model.qubits();
    this.bits = model.bits();
    this.clean = new BitSet();
    clean.set(model.dataQubits(), model.dataQubits() + model.cleanAncillas());
  }

  /** Returns a tape with the gates of a circuit. */
  static Tape of(Circuit circuit) {
    Tape tape = new Tape(circuit);
    GateList gates = circuit.gates();
    for (int i = 0; i < gates.size(); i++) {
      GateType type = gates.type(i);
      int target = gates.target(i);
      tape.condition = type == GateType.MEASURE ? gates.measuredBit(i) : gates.condition(i);
      switch (type) {
        case Z -> tape.phase(4, target);
        case S -> tape.phase(2, target);
        case SDG -> tape.phase(-2, target);
        case T -> tape.phase(1, target);
        case TDG -> tape.phase(-1, target);
        default -> {
          tape.begin(type.ordinal() | gates.promise(i).ordinal() << PROMISE_SHIFT, target);
          for (int k = 0; k < gates.controlCount(i); k++) {
            tape.under(gates.control(i, k));
          }
          if (type == GateType.PHASE) {
            tape.setAngle(gates.angle(i));
          }
        }
      }
    }
    return tape.when(Gate.NO_BIT);
  }

  /** Returns an empty tape on this one's wires and bits. */
  Tape blank() {
    Tape blank = new Tape(model);
    blank.wires = wires;
    blank.bits = bits;
    blank.clean.or(clean);
    return blank;
  }

  int size() {
    return size;
  }

  int wires() {
    return wires;
  }

  int bits() {
    return bits;
  }

  boolean isClean(int wire) {
    return clean.get(wire);
  }

  int cleanAncillas() {
    return clean.cardinality();
  }

  int borrowedAncillas() {
    return wires - model.dataQubits() - cleanAncillas();
  }

  int addAncilla(boolean isClean) {
    clean.set(wires, isClean);
    return wires++;
  }

  /** Turns the last borrowed ancilla into a clean one, which can do all that it did. */
  void cleanOneBorrowed() {
    clean.set(clean.previousClearBit(wires - 1));
  }

  int addBit() {
    return bits++;
  }

  GateType type(int gate) {
    return TYPES[headers[gate] & 31];
  }

  Promise promise(int gate) {
    return PROMISES[(headers[gate] >> PROMISE_SHIFT) & 3];
  }

  int eighths(int gate) {
    return (headers[gate] >> EIGHTHS_SHIFT) & 7;
  }

  double angle(int gate) {
    return angles[gate];
  }

  int target(int gate) {
    return targets[gate];
  }

  int controlCount(int gate) {
    return controlStarts[gate + 1] - controlStarts[gate];
  }

  int control(int gate, int which) {
    return controls[controlStarts[gate] + which];
  }

  int[] controls(int gate) {
    return Arrays.copyOfRange(controls, controlStarts[gate], controlStarts[gate + 1]);
  }

  /** Returns the controls, then the target. */
  int[] wiresOf(int gate) {
    int[] all = Arrays.copyOfRange(controls, controlStarts[gate], controlStarts[gate + 1] + 1);
    all[all.length - 1] = targets[gate];
    return all;
  }

  /** Returns the bit that a measurement writes, or that any other gate is conditioned on. */
  int bit(int gate) {
    return gateBits[gate];
  }

  boolean isRemoved(int gate) {
    return (headers[gate] & REMOVED) != 0;
  }

  /**
   * Tells whether a Hadamard may cancel an earlier one however many wires that leaves superposed.
   */
  boolean isFused(int gate) {
    return (headers[gate] & FUSED) != 0;
  }

  void remove(int gate) {
    headers[gate] |= REMOVED;
  }

  void setEighths(int gate, int eighths) {
    headers[gate] = (headers[gate] & ~(7 << EIGHTHS_SHIFT)) | (eighths & 7) << EIGHTHS_SHIFT;
  }

  /** Conditions the gates that follow on a bit, or on none. */
  Tape when(int bit) {
    condition = bit;
    return this;
  }

  Tape x(int target) {
    return begin(GateType.X.ordinal(), target);
  }

  Tape h(int target) {
    return begin(GateType.H.ordinal(), target);
  }

  Tape phase(int eighths, int target) {
    return begin(GateType.T.ordinal() | (eighths & 7) << EIGHTHS_SHIFT, target);
  }

  Tape cnot(int control, int target) {
    return begin(GateType.CNOT.ordinal(), target).under(control);
  }

  Tape cz(int control, int target) {
    return begin(GateType.CZ.ordinal(), target).under(control);
  }

  Tape toffoli(int first, int second, int target) {
    return toffoli(first, second, target, Promise.NONE);
  }

  Tape toffoli(int first, int second, int target, Promise promise) {
    begin(GateType.TOFFOLI.ordinal() | promise.ordinal() << PROMISE_SHIFT, target);
    return under(first).under(second);
  }

  Tape mcx(int[] all, int target) {
    return begin(TYPES[Math.min(all.length, 3)].ordinal(), target).under(all);
  }

  Tape mcz(int[] all, int target) {
    if (all.length == 0) {
      return phase(4, target);
    }
    return begin((all.length == 1 ? GateType.CZ : GateType.MCZ).ordinal(), target).under(all);
  }

  Tape measure(int target, int bit) {
    begin(GateType.MEASURE.ordinal(), target);
    gateBits[size - 1] = bit;
    return this;
  }

  /** Marks the last gate as {@link #isFused}. */
  Tape fuse() {
    headers[size - 1] |= FUSED;
    return this;
  }

  /** Appends a gate of any tape, with its own condition. */
  void copy(Tape source, int gate) {
    begin(source.headers[gate], source.targets[gate]);
    gateBits[size - 1] = source.gateBits[gate];
    for (int k = 0; k < source.controlCount(gate); k++) {
      under(source.control(gate, k));
    }
    if (source.type(gate) == GateType.PHASE) {
      setAngle(source.angle(gate));
    }
  }

  /** Appends the inverse of a range of this tape, which has no measurement or PHASE. */
  void undo(int from, int to) {
    for (int gate = to - 1; gate >= from; gate--) {
      copy(this, gate);
      setEighths(size - 1, -eighths(gate));
      if (promise(gate) != Promise.NONE) {
        headers[size - 1] ^= 3 << PROMISE_SHIFT;
      }
    }
  }

  Circuit toCircuit() {
    CircuitBuilder out = Circuit.builder();
    int[] qubits = Arrays.copyOf(out.copyRegisters(model), wires);
    for (int wire = model.dataQubits(); wire < wires; wire++) {
      qubits[wire] = (isClean(wire) ? out.cleanAncillas(1) : out.borrowedAncillas(1)).offset();
    }
    for (int bit = 0; bit < bits; bit++) {
      out.allocateBit();
    }
    for (int i = 0; i < size; i++) {
      int gate = i;
      if (isRemoved(gate)) {
        continue;
      }
      if (bit(gate) == Gate.NO_BIT || type(gate) == GateType.MEASURE) {
        write(gate, out, qubits);
      } else {
        out.ifBit(bit(gate), b -> write(gate, b, qubits));
      }
    }
    return out.build();
  }

  private void write(int gate, CircuitBuilder out, int[] qubits) {
    int target = qubits[target(gate)];
    switch (type(gate)) {
      case X -> out.x(target);
      case H -> out.h(target);
      case CNOT -> out.cnot(qubits[control(gate, 0)], target);
      case MEASURE -> out.measure(target, bit(gate));
      case T -> {
        switch (eighths(gate)) {
          case 2, 3 -> out.s(target);
          case 4, 5 -> out.z(target);
          case 6 -> out.sdg(target);
          default -> {}
        }
        if (eighths(gate) == 7) {
          out.tdg(target);
        } else if (eighths(gate) % 2 == 1) {
          out.t(target);
        }
      }
      default -> {
        int[] all = controls(gate);
        for (int k = 0; k < all.length; k++) {
          all[k] = qubits[all[k]];
        }
        if (promise(gate) == Promise.ZERO_BEFORE) {
          out.and(all[0], all[1], target);
        } else if (promise(gate) == Promise.ZERO_AFTER) {
          out.unand(all[0], all[1], target);
        } else if (type(gate) == GateType.PHASE) {
          out.controlledPhase(angle(gate), all, target);
        } else if (type(gate).isFlip()) {
          out.mcx(all, target);
        } else {
          out.mcz(all, target);
        }
      }
    }
  }

  private Tape begin(int header, int target) {
    if (size == headers.length) {
      int capacity = size + (size >> 1);
      headers = Arrays.copyOf(headers, capacity);
      targets = Arrays.copyOf(targets, capacity);
      gateBits = Arrays.copyOf(gateBits, capacity);
      controlStarts = Arrays.copyOf(controlStarts, capacity + 1);
    }
    headers[size] = header;
    targets[size] = target;
    gateBits[size] = condition;
    controlStarts[size + 1] = controlStarts[size];
    size++;
    return this;
  }

  private Tape under(int[] all) {
    for (int control : all) {
      under(control);
    }
    return this;
  }

  private Tape under(int control) {
    if (controlStarts[size] == controls.length) {
      controls = Arrays.copyOf(controls, controls.length + (controls.length >> 1));
    }
    controls[controlStarts[size]++] = control;
    return this;
  }

  private void setAngle(double angle) {
    if (angles.length < size) {
      angles = Arrays.copyOf(angles, headers.length);
    }
    angles[size - 1] = angle;
  }
}
