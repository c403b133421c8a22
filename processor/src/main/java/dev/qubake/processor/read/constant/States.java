package dev.qubake.processor.read.constant;

import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Tag;
import java.lang.reflect.Array;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Reads arrays of states, and settles the width that states share. */
final class States {
  private States() {}

  /**
   * Returns an array's elements.
   *
   * @param width where this is the size of the elements' type, negative ones are bit patterns
   */
  static List<State> ofArray(Object array, int width, Limits limits) {
    Class<?> type = array.getClass().getComponentType();
    boolean unsigned = width == signedSize(type);
    List<State> states = new ArrayList<>();
    for (int i = 0; i < Array.getLength(array); i++) {
      Object element =
          type.isPrimitive() ? BigInteger.valueOf(Array.getLong(array, i)) : Array.get(array, i);
      if (element instanceof BigInteger number) {
        boolean wraps = unsigned && number.signum() < 0;
        BigInteger value = wraps ? number.add(BigInteger.ONE.shiftLeft(width)) : number;
        states.add(new State(value, State.shorten(number.toString()), 0, false));
      } else if (element instanceof String text) {
        states.add(single(text, i, limits));
      } else {
        throw new Refusal(Tag.RANGE, "Element " + i + " is null. Give it a state, or remove it.");
      }
    }
    return states;
  }

  /**
   * Returns the width of some states, having checked each against it.
   *
   * @param qubits the width given in the annotation, or 0
   */
  static int width(List<State> states, int qubits) {
    int width = qubits > 0 ? qubits : shownWidth(states);
    for (State state : states) {
      if (state.exact() && state.digits() != width) {
        throw new Refusal(
            Tag.WIDTH,
            ("%s has %s bits, but the circuit has %s qubits. Write all %s bits, or put 0b before"
                    + " a number that leaves out its leading zeros.")
                .formatted(state.text(), state.digits(), width, width));
      }
      if (state.value().signum() < 0 || state.value().bitLength() > width) {
        throw new Refusal(
            Tag.RANGE,
            "%s is not a state of %s qubits. Use values from 0 to %s%s."
                .formatted(
                    state.text(),
                    width,
                    width < Long.SIZE ? Long.toString((1L << width) - 1) : "2^" + width + " - 1",
                    state.value().signum() < 0 ? "" : ", or more qubits"));
      }
    }
    return width;
  }

  private static int shownWidth(List<State> states) {
    if (states.isEmpty()) {
      throw new Refusal(
          Tag.WIDTH, "There is no state to show the width. Give it in the annotation: qubits = n.");
    }
    State first = states.get(0);
    for (State state : states) {
      if (state.digits() == 0) {
        throw new Refusal(
            Tag.WIDTH,
            "The number %s does not show a width. Give it in the annotation: qubits = n."
                .formatted(state.text()));
      }
      if (state.digits() != first.digits()) {
        throw new Refusal(
            Tag.WIDTH,
            "%s has %s bits but %s has %s. Write all states with the same number of bits."
                .formatted(first.text(), first.digits(), state.text(), state.digits()));
      }
    }
    return first.digits();
  }

  private static State single(String text, int index, Limits limits) {
    List<List<State>> chains = BitStringParser.parse(text, true, limits);
    if (chains.size() != 1 || chains.get(0).size() != 1) {
      throw new Refusal(
          Tag.SYNTAX,
          "Element %s, \"%s\", is not one state. Write one bit string in each element."
              .formatted(index, State.shorten(text)));
    }
    return chains.get(0).get(0);
  }

  private static int signedSize(Class<?> type) {
    return switch (type.getName()) {
      case "byte" -> Byte.SIZE;
      case "short" -> Short.SIZE;
      case "int" -> Integer.SIZE;
      case "long" -> Long.SIZE;
      default -> -1;
    };
  }
}
