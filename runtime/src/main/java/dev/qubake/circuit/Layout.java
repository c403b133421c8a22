package dev.qubake.circuit;

import dev.qubake.circuit.Register.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The qubits of a circuit being built. Ancillas come last in a circuit, but registers may be
 * declared at any time, so ancillas carry provisional numbers until {@link #finalNumber}.
 */
final class Layout {
  /** The most qubits of one role; also the most classical bits. */
  static final int MOST_QUBITS = 1 << 24;

  private static final int CLEAN_BASE = 1 << 28;
  private static final int BORROWED_BASE = 2 << 28;

  private final List<Register> data = new ArrayList<>();
  private final BitSet cleanInUse = new BitSet();
  private int lowestFree;
  private int dataQubits;
  private int clean;
  private int borrowed;

  static String unusedName(String wanted, List<Register> registers) {
    for (Register register : registers) {
      if (register.name().equals(wanted)) {
        return unusedName(wanted.concat("_"), registers);
      }
    }
    return wanted;
  }

  Register declare(String name, int size, boolean signed) {
    if (name.isEmpty() || !unusedName(name, data).equals(name)) {
      throw new IllegalArgumentException(
          "The register name '" + name + "' is empty or taken. Give each register its own name.");
    }
    checkSize(name, size, dataQubits);
    Register register = new Register(name, dataQubits, size, Role.DATA, signed);
    data.add(register);
    dataQubits += size;
    return register;
  }

  Register declareLike(Register model) {
    if (model.role() == Role.DATA) {
      return declare(model.name(), model.size(), model.isSigned());
    }
    return model.role() == Role.CLEAN ? addClean(model.size()) : addBorrowed(model.size());
  }

  Register addClean(int size) {
    checkSize("ancilla", size, clean);
    cleanInUse.set(clean, clean + size);
    clean += size;
    return new Register("ancilla", CLEAN_BASE + clean - size, size, Role.CLEAN, false);
  }

  Register addBorrowed(int size) {
    checkSize("borrowed", size, borrowed);
    borrowed += size;
    return new Register("borrowed", BORROWED_BASE + borrowed - size, size, Role.BORROWED, false);
  }

  /** Extends qubits by allocated clean ancillas, then by borrowed ones that are not among them. */
  int[] withAncillas(int[] qubits, int cleanCount, int borrowedCount) {
    int[] all = Arrays.copyOf(qubits, qubits.length + cleanCount + borrowedCount);
    BitSet taken = new BitSet();
    for (int qubit : qubits) {
      if (qubit >= BORROWED_BASE) {
        taken.set(qubit - BORROWED_BASE);
      } else if (isFree(qubit)) {
        throw new IllegalArgumentException(
            describe(qubit) + " has been released. Allocate an ancilla before using it.");
      }
    }
    int at = qubits.length;
    for (int i = 0; i < cleanCount; i++) {
      all[at++] = allocate();
    }
    for (int i = taken.nextClearBit(0); at < all.length; i = taken.nextClearBit(i + 1)) {
      all[at++] = i < borrowed ? BORROWED_BASE + i : addBorrowed(1).offset();
    }
    return all;
  }

  int allocate() {
    lowestFree = cleanInUse.nextClearBit(lowestFree);
    if (lowestFree == clean) {
      return addClean(1).offset();
    }
    cleanInUse.set(lowestFree);
    return CLEAN_BASE + lowestFree;
  }

  /** Returns, by index, the clean ancillas that some gates touch and that are free again. */
  BitSet releasedAmong(GateList gates) {
    BitSet touched = new BitSet();
    for (int i = 0; i < gates.size(); i++) {
      markFree(touched, gates.target(i));
      for (int k = 0; k < gates.controlCount(i); k++) {
        markFree(touched, gates.control(i, k));
      }
    }
    return touched;
  }

  /** Allocates an ancilla whose index is not in a set. */
  int allocateOutside(BitSet avoided) {
    int free = cleanInUse.nextClearBit(0);
    while (avoided.get(free)) {
      free = cleanInUse.nextClearBit(free + 1);
    }
    if (free == clean) {
      return addClean(1).offset();
    }
    cleanInUse.set(free);
    return CLEAN_BASE + free;
  }

  /** Allocates a stand-in for each once released ancilla that has been taken since. */
  Map<Integer, Integer> replacementsFor(BitSet released) {
    Map<Integer, Integer> replacements = new HashMap<>();
    for (int i = released.nextSetBit(0); i >= 0; i = released.nextSetBit(i + 1)) {
      if (cleanInUse.get(i)) {
        replacements.put(CLEAN_BASE + i, allocateOutside(released));
      }
    }
    return replacements;
  }

  void release(int qubit) {
    if (!isClean(qubit) || !cleanInUse.get(qubit - CLEAN_BASE)) {
      throw new IllegalArgumentException(
          describe(qubit) + " is not an allocated clean ancilla. Release each ancilla once.");
    }
    cleanInUse.clear(qubit - CLEAN_BASE);
    lowestFree = Math.min(lowestFree, qubit - CLEAN_BASE);
  }

  void check(int qubit) {
    boolean known =
        (qubit >= 0 && qubit < dataQubits)
            || isClean(qubit)
            || (qubit >= BORROWED_BASE && qubit < BORROWED_BASE + borrowed);
    if (!known) {
      throw new IllegalArgumentException(
          "This builder has no qubit " + qubit + ". Take qubits from its own registers.");
    }
  }

  /** Checks that a register is one of this layout's, or a slice of one. */
  void check(Register register) {
    check(register.offset());
    check(register.offset() + register.size() - 1);
    if (register.role() != Role.DATA && register.offset() >= CLEAN_BASE) {
      return;
    }
    for (Register own : data) {
      if (own.equals(register)
          || (register.name().startsWith(own.name() + "[")
              && register.offset() >= own.offset()
              && register.offset() + register.size() <= own.offset() + own.size())) {
        return;
      }
    }
    throw new IllegalArgumentException(
        "The register " + register + " belongs to another circuit. Use one of " + data + ".");
  }

  String describe(int qubit) {
    for (Register register : data) {
      if (qubit >= register.offset() && qubit < register.offset() + register.size()) {
        return register.name() + "[" + (qubit - register.offset()) + "]";
      }
    }
    if (qubit >= BORROWED_BASE) {
      return "borrowed[" + (qubit - BORROWED_BASE) + "]";
    }
    return qubit >= CLEAN_BASE ? "ancilla[" + (qubit - CLEAN_BASE) + "]" : "qubit " + qubit;
  }

  int finalNumber(int qubit) {
    if (qubit < CLEAN_BASE) {
      return qubit;
    }
    return dataQubits
        + (qubit < BORROWED_BASE ? qubit - CLEAN_BASE : clean + qubit - BORROWED_BASE);
  }

  List<Register> finalRegisters() {
    List<Register> all = new ArrayList<>(data);
    if (clean > 0) {
      all.add(new Register(unusedName("ancilla", all), dataQubits, clean, Role.CLEAN, false));
    }
    if (borrowed > 0) {
      String name = unusedName("borrowed", all);
      all.add(new Register(name, dataQubits + clean, borrowed, Role.BORROWED, false));
    }
    return all;
  }

  /** Tells whether a qubit is a clean ancilla that has been released. */
  boolean isFree(int qubit) {
    return isClean(qubit) && !cleanInUse.get(qubit - CLEAN_BASE);
  }

  private boolean isClean(int qubit) {
    return qubit >= CLEAN_BASE && qubit < CLEAN_BASE + clean;
  }

  private void markFree(BitSet marks, int qubit) {
    if (isFree(qubit)) {
      marks.set(qubit - CLEAN_BASE);
    }
  }

  private static void checkSize(String name, int size, int used) {
    if (size < 1 || size > MOST_QUBITS - used) {
      throw new IllegalArgumentException(
          "The register '%s' cannot have %s qubits. Use from 1 to %s."
              .formatted(name, size, MOST_QUBITS - used));
    }
  }
}
