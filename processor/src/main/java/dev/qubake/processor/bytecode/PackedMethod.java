package dev.qubake.processor.bytecode;

import dev.qubake.processor.bytecode.guard.Runner;
import dev.qubake.processor.model.Evaluator;
import dev.qubake.processor.model.Port;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Signature;
import dev.qubake.processor.model.Tag;
import dev.qubake.processor.model.TruthTable;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A method as a function from bits to bits. */
final class PackedMethod implements Evaluator {
  private final Runner runner;
  private final Linker.Target target;
  private final Signature signature;
  private final @Nullable Object[] operands;

  PackedMethod(
      Runner runner, Linker.Target target, @Nullable Object receiver, Signature signature) {
    this.runner = runner;
    this.target = target;
    this.signature = signature;
    this.operands = new Object[target.type().parameterCount()];
    if (receiver != null) {
      operands[0] = receiver;
    }
  }

  @Override
  public BigInteger apply(BigInteger input) {
    long[] output = new long[signature.outputBits() / 64 + 1];
    evaluate(Packing.words(input, signature.inputBits()), output);
    return Packing.number(output);
  }

  TruthTable tabulate() {
    TruthTable table = new TruthTable(signature.inputBits(), signature.outputBits());
    long[] input = new long[1];
    long[] output = new long[signature.outputBits() / 64 + 1];
    runner.resetTotal();
    for (int row = 0; row < table.rows(); row++) {
      input[0] = row;
      Arrays.fill(output, 0);
      evaluate(input, output);
      for (int word = 0; word < output.length; word++) {
        table.or(row, 64 * word, output[word]);
      }
    }
    runner.checkSharedState();
    runner.resetTotal();
    return table;
  }

  /** Returns the method's result, which is never null. */
  Object call(long[] input) {
    Packing.unpack(input, signature.parameters(), operands);
    Object result;
    try {
      result = runner.run(() -> target.call(operands), () -> show(input));
    } catch (InvocationTargetException e) {
      throw new Refusal(
          Tag.THROWS,
          "The code throws %s. Return a value for every input, or narrow the input with @Bits."
              .formatted(e.getMessage()));
    }
    if (result == null) {
      throw new Refusal(
          Tag.RANGE, "The result is null" + show(input) + ". Return an array for every input.");
    }
    return result;
  }

  private void evaluate(long[] input, long[] output) {
    Object result = call(input);
    Port port = signature.result();
    if (port.isArray() && Array.getLength(result) != port.length()) {
      throw new Refusal(
          Tag.RANGE,
          "The result has length %s%s, but its register has length %s. Return arrays of one length."
              .formatted(Array.getLength(result), show(input), port.length()));
    }
    for (int i = 0; i < port.elements(); i++) {
      long value = Packing.unbox(port.isArray() ? Array.get(result, i) : result);
      if (!Packing.fits(port, value)) {
        throw new Refusal(
            Tag.RANGE,
            "%s is %s%s, outside the range 0 to %s of @Bits(%s). Widen @Bits, or mask the result."
                .formatted(
                    port.isArray() ? "Element " + i + " of the result" : "The result",
                    value,
                    show(input),
                    Packing.mask(port.bits()),
                    port.bits()));
      }
      Packing.write(output, i * port.bits(), port.bits(), value);
    }
  }

  private String show(long[] input) {
    return " for " + signature.showInput(Packing.number(input));
  }
}
