package dev.qubake.simulate;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.Register;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a circuit on many basis states at once, 64 to a machine word and on all cores. Set the
 * inputs, {@link #run}, then read the results. It is not thread-safe.
 *
 * <p>Besides flips and phases, it follows the short-lived superpositions of Clifford+T circuits
 * exactly. It follows both outcomes of every measurement, and requires that they are equally likely
 * and give the same result up to a phase that does not depend on the input.
 *
 * <pre>{@code
 * long[] sums = Batch.of(adder, 3).set("a", 1, 2, 3).set("b", 4, 5, 6).run().get("result");
 * }</pre>
 */
public final class Batch {
  private static final int MOST_INPUTS = 1 << 30;

  private final Script script;
  private final Circuit circuit;
  private final Columns states;
  private @Nullable Sweep last;

  private Batch(Circuit circuit, int size) {
    this.script = new Script(circuit, true);
    this.circuit = circuit;
    this.states = new Columns(circuit.qubits(), size, new BitSet());
  }

  /**
   * {@return a batch whose inputs are all 0}
   *
   * @param circuit a circuit that maps basis states to basis states, in any gate set
   * @param size the number of inputs
   */
  public static Batch of(Circuit circuit, int size) {
    if (size < 1 || size > MOST_INPUTS) {
      throw new IllegalArgumentException(
          "A batch cannot have %s inputs. Use from 1 to %s.".formatted(size, MOST_INPUTS));
    }
    return new Batch(circuit, size);
  }

  /**
   * Sets a register in every input.
   *
   * @param register the name of a data register or of the borrowed ancillas
   * @param values one for each input, in the register's range; any long fits 64 qubits
   * @return this batch
   */
  public Batch set(String register, long... values) {
    Register found = Values.input(circuit, register);
    checkLength("values", values.length, states.size());
    int size = found.size();
    long[][] chunks = new long[Rows.words(size)][];
    chunks[0] = values;
    long[] signs = size > Long.SIZE ? new long[values.length] : values;
    for (int i = 0; size != Long.SIZE && i < values.length; i++) {
      long excess = values[i] >> Math.min(Long.SIZE - 1, found.isSigned() ? size - 1 : size);
      if (excess != 0 && (excess != -1 || !found.isSigned())) {
        throw Values.outOfRange(found, BigInteger.valueOf(values[i]));
      }
      if (size > Long.SIZE) {
        signs[i] = excess;
      }
    }
    Arrays.fill(chunks, 1, chunks.length, signs);
    states.scatter(Columns.range(found.offset(), size), chunks);
    return this;
  }

  /**
   * Sets a register of any width in every input.
   *
   * @param register the name of a data register or of the borrowed ancillas
   * @param values one for each input, in the register's range
   * @return this batch
   */
  public Batch set(String register, BigInteger... values) {
    Register found = Values.input(circuit, register);
    checkLength("values", values.length, states.size());
    BigInteger[] bits = new BigInteger[values.length];
    for (int i = 0; i < bits.length; i++) {
      bits[i] = Values.encode(found, values[i]);
    }
    states.setNumbers(found.offset(), found.size(), bits);
    return this;
  }

  /**
   * Sets one qubit in every input, which saves transposing values that are bit-sliced already.
   *
   * @param qubit the number of a data qubit or of a borrowed ancilla
   * @param words bit i % 64 of word i / 64 is the qubit's value in input i
   * @return this batch
   */
  public Batch setSlice(int qubit, long[] words) {
    int ancilla = Objects.checkIndex(qubit, circuit.qubits()) - circuit.dataQubits();
    if (ancilla >= 0 && ancilla < circuit.cleanAncillas()) {
      throw new IllegalArgumentException(
          "Qubit %s is a clean ancilla, which starts as 0. Set data qubits instead."
              .formatted(qubit));
    }
    checkLength("words", words.length, Rows.words(states.size()));
    states.set(qubit, words.clone());
    return this;
  }

  /**
   * Replaces each input by its result. If it throws, the inputs are as they were.
   *
   * @return this batch
   * @throws SimulationException if an ancilla is not restored, a promise is broken, or the circuit
   *     has a superposition or a measurement that a batch cannot follow
   */
  public Batch run() {
    Sweep sweep = new Sweep(script, new BitSet(), states, 0, script.gates.size());
    try {
      states.apply(sweep.run(circuit.dataQubits(), Long.MAX_VALUE));
    } catch (Failure failure) {
      BigInteger input = states.value(failure.lane, 0, circuit.qubits());
      throw failure.explain(circuit, failure.lane, " for ".concat(Values.show(circuit, input)));
    }
    last = sweep;
    return this;
  }

  /**
   * {@return a register's value for each input, as {@link BasisState#get} gives it}
   *
   * @param register the register's name
   * @throws ArithmeticException if a value does not fit
   */
  public long[] get(String register) {
    Register found = circuit.register(register);
    if (found.size() > Long.SIZE) {
      BigInteger[] wide = getBig(register);
      long[] values = new long[wide.length];
      for (int i = 0; i < values.length; i++) {
        values[i] = Values.narrow(found, wide[i]);
      }
      return values;
    }
    long[] values = states.gather(Columns.range(found.offset(), found.size()))[0];
    int unused = Long.SIZE - found.size();
    for (int i = 0; found.isSigned() && i < values.length; i++) {
      values[i] = (values[i] << unused) >> unused;
    }
    return values;
  }

  /**
   * {@return the value of a register of any width for each input}
   *
   * @param register the register's name
   */
  public BigInteger[] getBig(String register) {
    Register found = circuit.register(register);
    BigInteger[] values = states.numbers(found.offset(), found.size());
    for (int i = 0; i < values.length; i++) {
      values[i] = Values.withSign(found, values[i]);
    }
    return values;
  }

  /**
   * {@return one qubit in every input, as {@link #setSlice} takes it} Unused bits are 0.
   *
   * @param qubit the qubit's number
   */
  public long[] slice(int qubit) {
    long[] words = states.column(Objects.checkIndex(qubit, circuit.qubits()));
    words[words.length - 1] &= -1L >>> -states.size();
    return words;
  }

  /**
   * {@return the phase that the last run gave an input, as {@link BasisState#phase} gives it} It is
   * the one where every measurement gives 0.
   *
   * @param input the input's position
   */
  public double phase(int input) {
    Objects.checkIndex(input, states.size());
    Sweep sweep = last;
    if (sweep == null) {
      return 0;
    }
    if (sweep.hasFactors()) {
      return new Amplitude(sweep.cos(input, 0), sweep.sin(input, 0)).phase();
    }
    int eighths = Rows.eighths(sweep.phase, input);
    return (eighths > 4 ? eighths - 8 : eighths) * Angles.EIGHTH_TURN;
  }

  private void checkLength(String what, int given, int wanted) {
    if (given != wanted) {
      throw new IllegalArgumentException(
          "Got %s %s for a batch of %s inputs. Pass %s."
              .formatted(given, what, states.size(), wanted));
    }
  }
}
