package dev.qubake.circuit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;

/**
 * Builds a {@link Circuit} gate by gate. It is not thread-safe.
 *
 * <p>Qubits are the numbers that this builder's registers give. Data qubits keep their numbers in
 * the circuit; ancillas have provisional ones until {@link #build} places them after the data. A
 * call that throws adds no gate.
 */
public final class CircuitBuilder {
  private static final IntUnaryOperator SAME = IntUnaryOperator.identity();

  private final Layout layout = new Layout();
  private final GateBuffer gates = new GateBuffer();
  private int bits;
  private int condition = Gate.NO_BIT;

  CircuitBuilder() {}

  /**
   * Declares the next data register, whose value is unsigned.
   *
   * @param name a name that no other register has
   * @param size the number of qubits
   * @return the register
   */
  public Register register(String name, int size) {
    return layout.declare(name, size, false);
  }

  /**
   * Declares the next data register, whose value is in two's complement.
   *
   * @param name a name that no other register has
   * @param size the number of qubits
   * @return the register
   */
  public Register signedRegister(String name, int size) {
    return layout.declare(name, size, true);
  }

  /**
   * Declares data registers like those of a circuit.
   *
   * @param model the circuit whose names, sizes and signs to take
   * @return the new qubits in order
   */
  public int[] copyRegisters(Circuit model) {
    List<Register> data = model.dataRegisters();
    Register[] copies = new Register[data.size()];
    for (int i = 0; i < copies.length; i++) {
      copies[i] = layout.declareLike(data.get(i));
    }
    return qubits(copies);
  }

  /**
   * Lists the qubits of some registers, for the methods that take an array.
   *
   * @param registers this builder's registers, or slices of them
   * @return their qubits in order
   */
  public int[] qubits(Register... registers) {
    // The processor comes here cold, where each stream and lambda costs milliseconds.
    int count = 0;
    for (Register register : registers) {
      layout.check(register);
      count = Math.addExact(count, register.size());
    }
    int[] qubits = new int[count];
    int at = 0;
    for (Register register : registers) {
      System.arraycopy(register.qubits(), 0, qubits, at, register.size());
      at += register.size();
    }
    return qubits;
  }

  /**
   * Adds ancillas that start in |0&gt; and that your gates must return to it.
   *
   * @param size how many
   * @return the new ancillas
   */
  public Register cleanAncillas(int size) {
    return layout.addClean(size);
  }

  /**
   * Adds ancillas that start in any state and that your gates must return to it.
   *
   * @param size how many
   * @return the new ancillas
   */
  public Register borrowedAncillas(int size) {
    return layout.addBorrowed(size);
  }

  /**
   * Takes a clean ancilla, reusing a released one if there is any.
   *
   * @return a qubit in |0&gt;
   */
  public int allocateAncilla() {
    return layout.allocate();
  }

  /**
   * Offers a clean ancilla for reuse.
   *
   * @param ancilla an ancilla that is in |0&gt; again
   * @return this builder
   */
  public CircuitBuilder releaseAncilla(int ancilla) {
    layout.release(ancilla);
    return this;
  }

  /**
   * Adds a classical bit, initially 0.
   *
   * @return the bit's number
   */
  public int allocateBit() {
    return addBits(1);
  }

  /**
   * Adds an X gate.
   *
   * @param target the qubit acted on
   * @return this builder
   */
  public CircuitBuilder x(int target) {
    return single(GateType.X, target);
  }

  /**
   * Adds a Z gate.
   *
   * @param target the qubit acted on
   * @return this builder
   */
  public CircuitBuilder z(int target) {
    return single(GateType.Z, target);
  }

  /**
   * Adds a Hadamard gate.
   *
   * @param target the qubit acted on
   * @return this builder
   */
  public CircuitBuilder h(int target) {
    return single(GateType.H, target);
  }

  /**
   * Adds an S gate.
   *
   * @param target the qubit acted on
   * @return this builder
   */
  public CircuitBuilder s(int target) {
    return single(GateType.S, target);
  }

  /**
   * Adds the inverse of S.
   *
   * @param target the qubit acted on
   * @return this builder
   */
  public CircuitBuilder sdg(int target) {
    return single(GateType.SDG, target);
  }

  /**
   * Adds a T gate.
   *
   * @param target the qubit acted on
   * @return this builder
   */
  public CircuitBuilder t(int target) {
    return single(GateType.T, target);
  }

  /**
   * Adds the inverse of T.
   *
   * @param target the qubit acted on
   * @return this builder
   */
  public CircuitBuilder tdg(int target) {
    return single(GateType.TDG, target);
  }

  /**
   * Adds an X gate on each qubit of a register.
   *
   * @param register the qubits acted on
   * @return this builder
   */
  public CircuitBuilder x(Register register) {
    for (int qubit : qubits(register)) {
      x(qubit);
    }
    return this;
  }

  /**
   * Adds a Hadamard gate on each qubit of a register.
   *
   * @param register the qubits acted on
   * @return this builder
   */
  public CircuitBuilder h(Register register) {
    for (int qubit : qubits(register)) {
      h(qubit);
    }
    return this;
  }

  /**
   * Adds a controlled X.
   *
   * @param control the control qubit
   * @param target the qubit acted on
   * @return this builder
   */
  public CircuitBuilder cnot(int control, int target) {
    return pair(GateType.CNOT, control, target);
  }

  /**
   * Adds a controlled Z.
   *
   * @param control the control qubit
   * @param target the qubit acted on
   * @return this builder
   */
  public CircuitBuilder cz(int control, int target) {
    return pair(GateType.CZ, control, target);
  }

  /**
   * Exchanges two qubits with three CNOTs.
   *
   * @param a one qubit
   * @param b the other
   * @return this builder
   */
  public CircuitBuilder swap(int a, int b) {
    return cnot(a, b).cnot(b, a).cnot(a, b);
  }

  /**
   * Adds a Toffoli gate.
   *
   * @param first a control qubit
   * @param second another control qubit
   * @param target the qubit acted on
   * @return this builder
   */
  public CircuitBuilder toffoli(int first, int second, int target) {
    return triple(Promise.NONE, first, second, target);
  }

  /**
   * Adds a Toffoli with the promise {@link Promise#ZERO_BEFORE}.
   *
   * @param first a control qubit
   * @param second another control qubit
   * @param target a qubit in |0&gt;
   * @return this builder
   */
  public CircuitBuilder and(int first, int second, int target) {
    return triple(Promise.ZERO_BEFORE, first, second, target);
  }

  /**
   * Adds a Toffoli with the promise {@link Promise#ZERO_AFTER}.
   *
   * @param first a control qubit
   * @param second another control qubit
   * @param target a qubit that holds the AND of the controls
   * @return this builder
   */
  public CircuitBuilder unand(int first, int second, int target) {
    return triple(Promise.ZERO_AFTER, first, second, target);
  }

  /**
   * Adds an X, CNOT, TOFFOLI or MCX gate, by the number of controls.
   *
   * @param controls any number of control qubits
   * @param target the qubit acted on
   * @return this builder
   */
  public CircuitBuilder mcx(int[] controls, int target) {
    return switch (controls.length) {
      case 0 -> x(target);
      case 1 -> cnot(controls[0], target);
      case 2 -> toffoli(controls[0], controls[1], target);
      default -> pooled(GateType.MCX, controls, target, 0);
    };
  }

  /**
   * Adds a Z, CZ or MCZ gate, by the number of controls.
   *
   * @param controls any number of control qubits
   * @param target the qubit acted on
   * @return this builder
   */
  public CircuitBuilder mcz(int[] controls, int target) {
    return switch (controls.length) {
      case 0 -> z(target);
      case 1 -> cz(controls[0], target);
      default -> pooled(GateType.MCZ, controls, target, 0);
    };
  }

  /**
   * Multiplies the amplitude by exp(i angle) where a qubit is 1.
   *
   * @param angle in radians
   * @param target the qubit acted on
   * @return this builder
   */
  public CircuitBuilder phase(double angle, int target) {
    return controlledPhase(angle, new int[0], target);
  }

  /**
   * Multiplies the amplitude by exp(i angle) where the target and all controls are 1.
   *
   * @param angle in radians
   * @param controls any number of control qubits
   * @param target the qubit acted on
   * @return this builder
   */
  public CircuitBuilder controlledPhase(double angle, int[] controls, int target) {
    if (!Double.isFinite(angle)) {
      throw new IllegalArgumentException(
          "The angle is " + angle + ". Use a finite number of radians.");
    }
    return pooled(GateType.PHASE, controls, target, angle);
  }

  /**
   * Measures a qubit into a classical bit, overwriting it.
   *
   * @param target the qubit acted on
   * @param bit from {@link #allocateBit}
   * @return this builder
   */
  public CircuitBuilder measure(int target, int bit) {
    layout.check(target);
    checkBit(bit);
    if (condition != Gate.NO_BIT) {
      throw new IllegalStateException(
          "A measurement cannot be conditional. Move it out of the ifBit block.");
    }
    gates.add(header(GateType.MEASURE, Promise.NONE), target, bit, 0);
    return this;
  }

  /**
   * Measures each qubit of a register into a new classical bit.
   *
   * @param register the qubits to measure
   * @return the bits, least significant first
   */
  public int[] measure(Register register) {
    layout.check(register);
    int[] written = new int[register.size()];
    for (int i = 0; i < written.length; i++) {
      written[i] = allocateBit();
      measure(register.qubit(i), written[i]);
    }
    return written;
  }

  /**
   * Adds gates that act only if a classical bit is 1.
   *
   * @param bit the bit to test
   * @param block adds gates to this builder
   * @return this builder
   */
  public CircuitBuilder ifBit(int bit, Consumer<CircuitBuilder> block) {
    checkBit(bit);
    int outer = condition;
    condition = joinedCondition(bit);
    try {
      return atomically(block);
    } finally {
      condition = outer;
    }
  }

  /**
   * Adds a copy of a gate, with its condition and classical bit as they are.
   *
   * @param gate a gate of any circuit
   * @param qubits maps that circuit's qubit numbers to this builder's
   * @return this builder
   */
  public CircuitBuilder add(Gate gate, IntUnaryOperator qubits) {
    GateList source = gate.owner();
    int i = gate.index();
    for (int bit : new int[] {gate.condition(), gate.measuredBit()}) {
      if (bit >= bits) {
        addBits(bit + 1 - bits);
      }
    }
    copyShifted(source, i, qubits, 0);
    return this;
  }

  /**
   * Applies a circuit to registers. Its ancillas are allocated, then released for reuse, and its
   * classical bits are new ones.
   *
   * @param circuit the circuit to apply
   * @param registers one for each of the circuit's data registers, in order
   * @return this builder
   */
  public CircuitBuilder apply(Circuit circuit, Register... registers) {
    int[] qubits = qubits(registers);
    Arguments.check(circuit, List.of(registers));
    return apply(circuit, qubits);
  }

  /**
   * Applies a circuit to qubits, as {@link #apply(Circuit, Register...)} does to registers.
   *
   * @param circuit the circuit to apply
   * @param qubits one for each of the circuit's data qubits, in order
   * @return this builder
   */
  public CircuitBuilder apply(Circuit circuit, int[] qubits) {
    if (qubits.length != circuit.dataQubits()) {
      throw new IllegalArgumentException(
          "The circuit acts on %s, but got %s qubits. Pass %s."
              .formatted(circuit.dataRegisters(), qubits.length, circuit.dataQubits()));
    }
    checkDistinct(qubits.clone());
    int[] map = layout.withAncillas(qubits, circuit.cleanAncillas(), circuit.borrowedAncillas());
    int firstBit = addBits(circuit.bits());
    GateList source = circuit.gates();
    IntUnaryOperator renumber = qubit -> map[qubit];
    try {
      return atomically(
          b -> {
            for (int i = 0; i < source.size(); i++) {
              copyShifted(source, i, renumber, firstBit);
            }
          });
    } finally {
      for (int i = 0; i < circuit.cleanAncillas(); i++) {
        layout.release(map[qubits.length + i]);
      }
    }
  }

  /**
   * Runs a block several times.
   *
   * @param times 0 or more
   * @param block adds gates to this builder
   * @return this builder
   */
  public CircuitBuilder repeat(int times, Consumer<CircuitBuilder> block) {
    if (times < 0) {
      throw new IllegalArgumentException("Cannot repeat " + times + " times. Use 0 or more.");
    }
    return atomically(
        b -> {
          for (int i = 0; i < times; i++) {
            block.accept(b);
          }
        });
  }

  /**
   * Adds the inverse of a block.
   *
   * @param block adds gates to this builder, and no measurement
   * @return this builder
   */
  public CircuitBuilder inverse(Consumer<CircuitBuilder> block) {
    GateList recorded = record(block);
    Blocks.requireUnitary(recorded, "invert");
    Blocks.appendInverse(this, recorded, SAME);
    return this;
  }

  /**
   * Adds one block, then another, then the inverse of the first.
   *
   * @param outer adds the gates that are undone, and no measurement
   * @param inner adds the gates in between
   * @return this builder
   */
  public CircuitBuilder within(Consumer<CircuitBuilder> outer, Consumer<CircuitBuilder> inner) {
    return atomically(
        b -> {
          int start = gates.size();
          outer.accept(b);
          GateList recorded = gates.toList(start, SAME);
          Blocks.requireUnitary(recorded, "invert");
          BitSet released = layout.releasedAmong(recorded);
          inner.accept(b);
          // The inner block may have kept an ancilla that the outer one used as scratch.
          Map<Integer, Integer> scratch = layout.replacementsFor(released);
          Blocks.appendInverse(b, recorded, qubit -> scratch.getOrDefault(qubit, qubit));
          scratch.values().forEach(layout::release);
        });
  }

  /**
   * Adds a block that acts only where all of some qubits are 1.
   *
   * @param controls qubits that the block does not touch
   * @param block adds gates to this builder, and no measurement
   * @return this builder
   */
  public CircuitBuilder controlled(int[] controls, Consumer<CircuitBuilder> block) {
    checkDistinct(controls.clone());
    GateList recorded = record(block);
    Blocks.requireUnitary(recorded, "control");
    return atomically(b -> Blocks.appendControlled(b, layout, controls, recorded));
  }

  /** {@return how many gates have been added} */
  public int size() {
    return gates.size();
  }

  /** {@return a circuit of the gates so far; the builder stays usable} */
  public Circuit build() {
    return new Circuit(layout.finalRegisters(), bits, gates.toList(0, layout::finalNumber));
  }

  /** Adds a gate on the renumbered qubits of one in a list. It must not be a measurement. */
  void copy(
      GateList source,
      int i,
      GateType type,
      Promise promise,
      double angle,
      IntUnaryOperator renumber,
      int bit) {
    int outer = condition;
    condition = bit == Gate.NO_BIT ? outer : joinedCondition(bit);
    try {
      int target = renumber.applyAsInt(source.target(i));
      switch (type) {
        case CNOT, CZ -> pair(type, renumber.applyAsInt(source.control(i, 0)), target);
        case TOFFOLI ->
            triple(
                promise,
                renumber.applyAsInt(source.control(i, 0)),
                renumber.applyAsInt(source.control(i, 1)),
                target);
        case MCX, MCZ, PHASE ->
            pooled(type, Arrays.stream(source.controls(i)).map(renumber).toArray(), target, angle);
        default -> single(type, target);
      }
    } finally {
      condition = outer;
    }
  }

  private void copyShifted(GateList source, int i, IntUnaryOperator renumber, int firstBit) {
    if (source.type(i) == GateType.MEASURE) {
      measure(renumber.applyAsInt(source.target(i)), firstBit + source.measuredBit(i));
    } else {
      int bit = source.condition(i) == Gate.NO_BIT ? Gate.NO_BIT : firstBit + source.condition(i);
      copy(source, i, source.type(i), source.promise(i), source.angle(i), renumber, bit);
    }
  }

  /** Runs a block and takes its gates back out. */
  private GateList record(Consumer<CircuitBuilder> block) {
    int start = gates.size();
    atomically(block);
    GateList recorded = gates.toList(start, SAME);
    gates.truncate(start);
    return recorded;
  }

  private CircuitBuilder atomically(Consumer<CircuitBuilder> block) {
    int start = gates.size();
    try {
      block.accept(this);
      return this;
    } catch (RuntimeException e) {
      gates.truncate(start);
      throw e;
    }
  }

  private CircuitBuilder single(GateType type, int target) {
    layout.check(target);
    gates.add(header(type, Promise.NONE), target, 0, 0);
    return this;
  }

  private CircuitBuilder pair(GateType type, int control, int target) {
    layout.check(control);
    layout.check(target);
    if (control == target) {
      throw usedTwice(target);
    }
    gates.add(header(type, Promise.NONE), target, control, 0);
    return this;
  }

  private CircuitBuilder triple(Promise promise, int first, int second, int target) {
    layout.check(first);
    layout.check(second);
    layout.check(target);
    if (first == second || first == target || second == target) {
      throw usedTwice(first == second ? first : target);
    }
    gates.add(header(GateType.TOFFOLI, promise), target, first, second);
    return this;
  }

  private CircuitBuilder pooled(GateType type, int[] controls, int target, double angle) {
    int[] all = Arrays.copyOf(controls, controls.length + 1);
    all[controls.length] = target;
    checkDistinct(all);
    gates.addPooled(header(type, Promise.NONE), target, controls, angle);
    return this;
  }

  private int header(GateType type, Promise promise) {
    return GateBuffer.header(type, promise, condition);
  }

  private int joinedCondition(int bit) {
    if (condition != Gate.NO_BIT && condition != bit) {
      throw new IllegalStateException(
          "A gate can depend on one classical bit only. Do not nest conditions.");
    }
    return bit;
  }

  private int addBits(int count) {
    if (count > Layout.MOST_QUBITS - bits) {
      throw new IllegalStateException(
          "A circuit has at most " + Layout.MOST_QUBITS + " classical bits. Reuse bits.");
    }
    bits += count;
    return bits - count;
  }

  private void checkBit(int bit) {
    if (bit < 0 || bit >= bits) {
      throw new IllegalArgumentException(
          "This builder has no classical bit " + bit + ". Get one from allocateBit().");
    }
  }

  /** Sorts its argument. */
  private void checkDistinct(int[] qubits) {
    Arrays.sort(qubits);
    for (int i = 0; i < qubits.length; i++) {
      layout.check(qubits[i]);
      if (i > 0 && qubits[i] == qubits[i - 1]) {
        throw usedTwice(qubits[i]);
      }
    }
  }

  private IllegalArgumentException usedTwice(int qubit) {
    return new IllegalArgumentException(
        layout.describe(qubit) + " is given twice. Use distinct qubits.");
  }
}
