package dev.qubake.circuit;

import java.util.List;

/** Matches the registers that a circuit is applied to against those it declares. */
final class Arguments {
  private Arguments() {}

  static void check(Circuit circuit, List<Register> given) {
    List<Register> wanted = circuit.dataRegisters();
    if (given.size() != wanted.size()) {
      throw new IllegalArgumentException(
          "The circuit acts on %s, but got %s. Pass one register for each, in that order."
              .formatted(wanted, given));
    }
    for (int i = 0; i < given.size(); i++) {
      Register register = given.get(i);
      if (register.size() != wanted.get(i).size()) {
        throw new IllegalArgumentException(
            "The circuit's register %s got %s. Pass a register, or a slice, of the same size."
                .formatted(wanted.get(i), register));
      }
      for (Register earlier : given.subList(0, i)) {
        if (earlier.offset() < register.offset() + register.size()
            && register.offset() < earlier.offset() + earlier.size()) {
          throw new IllegalArgumentException(
              "The registers %s and %s overlap. Pass registers that share no qubit."
                  .formatted(earlier, register));
        }
      }
    }
  }
}
