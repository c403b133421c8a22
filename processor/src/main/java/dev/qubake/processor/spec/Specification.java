package dev.qubake.processor.spec;

import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.processor.logic.LogicFunction;
import dev.qubake.processor.logic.Support;
import dev.qubake.processor.logic.sat.MovedInputs;
import dev.qubake.processor.model.Evaluator;
import dev.qubake.processor.model.Port;
import dev.qubake.processor.model.Signature;
import dev.qubake.processor.model.TruthTable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A function, how the circuit applies it, and every form in which it is known. One thread at a time
 * may use it, because forms are derived from each other on demand.
 */
public final class Specification {
  /** Listed points also give a table up to this width; beyond it they are too sparse to gain. */
  private static final int ALWAYS_TABULATED_BITS = 12;

  /** A wider table is derived where at least one row in this many is a listed point. */
  private static final int DENSE_RATIO = 256;

  private final Kind kind;
  private final Signature signature;
  private final Evaluator reference;
  private @Nullable List<Swap> swaps;
  private @Nullable SortedMap<BigInteger, BigInteger> points;
  private @Nullable TruthTable table;
  private @Nullable LogicFunction logic;
  private @Nullable LogicFunction inverse;
  private @Nullable Specification fewPoints;
  private boolean searchedForPoints;
  private List<BigInteger> probes = List.of();

  private Specification(Kind kind, Signature signature, Evaluator reference) {
    this.kind = kind;
    this.signature = signature;
    this.reference = reference;
  }

  /** Specifies transpositions that act in the order given. */
  public static Specification ofSwaps(int width, List<Swap> swaps) {
    Map<BigInteger, BigInteger> origins = new HashMap<>();
    for (Swap swap : swaps) {
      BigInteger atA = origins.getOrDefault(swap.a(), swap.a());
      origins.put(swap.a(), origins.getOrDefault(swap.b(), swap.b()));
      origins.put(swap.b(), atA);
    }
    Map<BigInteger, BigInteger> images = new HashMap<>();
    origins.forEach((image, origin) -> images.put(origin, image));
    Specification spec = ofPoints(Kind.PERMUTATION, Signature.ofStates(width), images);
    spec.swaps = List.copyOf(swaps);
    return spec;
  }

  /** Specifies a function by its values, where unlisted inputs are fixed or give 0. */
  public static Specification ofPoints(
      Kind kind, Signature signature, Map<BigInteger, BigInteger> values) {
    SortedMap<BigInteger, BigInteger> points = new TreeMap<>(values);
    points.entrySet().removeIf(point -> point.getValue().equals(idle(kind, point.getKey())));
    Specification spec =
        new Specification(kind, signature, x -> points.getOrDefault(x, idle(kind, x)));
    spec.points = Collections.unmodifiableSortedMap(points);
    return spec;
  }

  /** Specifies a function by a table that came from the user's constant or from running code. */
  public static Specification ofTable(Kind kind, Signature signature, TruthTable table) {
    Specification spec = new Specification(kind, signature, x -> table.value(x.intValueExact()));
    spec.table = table;
    return spec;
  }

  /** Specifies a method that is too wide to tabulate; {@code reference} runs it on the JVM. */
  public static Specification ofLogic(
      Kind kind, Signature signature, LogicFunction logic, Evaluator reference) {
    return new Specification(kind, signature, reference).withLogic(logic);
  }

  /** Adds the function as a graph, and returns this. */
  public Specification withLogic(LogicFunction logic) {
    this.logic = logic;
    return this;
  }

  /** Adds a permutation's inverse as a graph, and returns this. */
  public Specification withInverse(LogicFunction inverse) {
    this.inverse = inverse;
    return this;
  }

  /** Adds values that verification should try, such as a method's constants, and returns this. */
  public Specification withProbes(List<BigInteger> probes) {
    this.probes = List.copyOf(probes);
    return this;
  }

  public Kind kind() {
    return kind;
  }

  public Signature signature() {
    return signature;
  }

  /** Returns the function as the user gave it, independent of any graph or circuit. */
  public Evaluator reference() {
    return reference;
  }

  public List<BigInteger> probes() {
    return probes;
  }

  /** Returns the transpositions, if the user wrote the function as such. */
  public @Nullable List<Swap> swaps() {
    return swaps;
  }

  public @Nullable LogicFunction logic() {
    return logic;
  }

  public @Nullable LogicFunction inverse() {
    return inverse;
  }

  /** Returns the size that {@link #points} has without listing them, or -1 if it is null. */
  public int pointCount() {
    if (points != null) {
      return points.size();
    }
    return table == null ? -1 : (int) activeRows(table).count();
  }

  /**
   * Returns the inputs that a permutation moves, or on which an oracle is not 0, with their values;
   * null for a method that is too wide to tabulate.
   */
  public @Nullable SortedMap<BigInteger, BigInteger> points() {
    TruthTable source = table;
    if (points == null && source != null) {
      SortedMap<BigInteger, BigInteger> listed = new TreeMap<>();
      activeRows(source).forEach(row -> listed.put(BigInteger.valueOf(row), source.value(row)));
      points = Collections.unmodifiableSortedMap(listed);
    }
    return points;
  }

  /**
   * Returns a wide method as a list of points, if its logic shows that it has only a few. That list
   * is derived from the logic, so it is something to build from, and not to verify against.
   */
  public @Nullable Specification asFewPoints() {
    if (!searchedForPoints && logic != null && points == null && table == null) {
      searchedForPoints = true;
      List<BigInteger> inputs =
          kind == Kind.PERMUTATION ? MovedInputs.of(logic) : Support.of(logic);
      if (inputs != null) {
        Map<BigInteger, BigInteger> values = new HashMap<>();
        inputs.forEach(input -> values.put(input, reference.apply(input)));
        fewPoints = ofPoints(kind, signature, values);
      }
    }
    return fewPoints;
  }

  /** Returns the value on every input; null where the function is wide, or sparse and not small. */
  public @Nullable TruthTable table() {
    int bits = signature.inputBits();
    if (table == null
        && points != null
        && (bits <= ALWAYS_TABULATED_BITS
            || (bits < Integer.SIZE - 1 && (1L << bits) <= (long) DENSE_RATIO * points.size()))) {
      TruthTable filled = new TruthTable(bits, signature.outputBits());
      for (int row = 0; row < filled.rows(); row++) {
        BigInteger value = reference.apply(BigInteger.valueOf(row));
        for (int offset = 0; offset < value.bitLength(); offset += Long.SIZE) {
          filled.or(row, offset, value.shiftRight(offset).longValue());
        }
      }
      table = filled;
    }
    return table;
  }

  /** Returns the ports that are data registers of the circuit, in layout order. */
  public List<Port> registers() {
    List<Port> ports = new ArrayList<>(signature.parameters());
    if (kind == Kind.ORACLE) {
      ports.add(signature.result());
    }
    return ports;
  }

  /** Returns the number of data qubits. */
  public int width() {
    int width = 0;
    for (Port register : registers()) {
      width += register.width();
    }
    return width;
  }

  /**
   * Declares the data registers in an empty builder. Input bit i is then qubit i, and an oracle's
   * output bit j is qubit {@code inputBits + j}.
   */
  public CircuitBuilder declare(CircuitBuilder builder) {
    for (Port port : registers()) {
      if (port.signed() && !port.isArray()) {
        builder.signedRegister(port.name(), port.width());
      } else {
        builder.register(port.name(), port.width());
      }
    }
    return builder;
  }

  private IntStream activeRows(TruthTable source) {
    if (kind == Kind.PERMUTATION) {
      return IntStream.range(0, source.rows()).filter(row -> source.word(row) != row);
    }
    BitSet active = new BitSet();
    for (int output = 0; output < source.outputBits(); output++) {
      active.or(BitSet.valueOf(source.column(output)));
    }
    return active.stream();
  }

  private static BigInteger idle(Kind kind, BigInteger input) {
    return kind == Kind.PERMUTATION ? input : BigInteger.ZERO;
  }
}
