package dev.qubake.processor.model;

import java.math.BigInteger;
import java.util.List;
import java.util.StringJoiner;

/**
 * The inputs and output of a function. An input is one non-negative number that holds the
 * parameters' bits, first parameter lowest; an output likewise holds the result's bits.
 */
public record Signature(List<Port> parameters, Port result) {
  public Signature {
    parameters = List.copyOf(parameters);
  }

  /** Returns the signature of a map from states to states. */
  public static Signature ofStates(int width) {
    return new Signature(List.of(Port.state(width)), Port.state(width));
  }

  /** Returns the signature of a test on states. */
  public static Signature ofPredicate(int width) {
    return new Signature(
        List.of(Port.state(width)), new Port("result", 'Z', 1, false, Port.SCALAR));
  }

  public int inputBits() {
    int bits = 0;
    for (Port parameter : parameters) {
      bits = Math.addExact(bits, parameter.width());
    }
    return bits;
  }

  public int outputBits() {
    return result.width();
  }

  /** Returns an input as text such as {@code a = 3, b = -1}. */
  public String showInput(BigInteger input) {
    StringJoiner text = new StringJoiner(", ").setEmptyValue("no arguments");
    int offset = 0;
    for (Port port : parameters) {
      text.add(port.name() + " = " + port.show(input.shiftRight(offset)));
      offset += port.width();
    }
    return text.toString();
  }
}
