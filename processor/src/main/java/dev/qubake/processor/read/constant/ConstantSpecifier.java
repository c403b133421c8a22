package dev.qubake.processor.read.constant;

import dev.qubake.processor.model.Limit;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Signature;
import dev.qubake.processor.model.Tag;
import dev.qubake.processor.model.TruthTable;
import dev.qubake.processor.read.Role;
import dev.qubake.processor.read.Specified;
import dev.qubake.processor.read.Widths;
import dev.qubake.processor.spec.Kind;
import dev.qubake.processor.spec.Specification;
import dev.qubake.processor.spec.Swap;
import java.lang.reflect.Array;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Reads a constant's value as transpositions, cycles, a table or a set. */
public final class ConstantSpecifier {
  /** A mapping lists at most this many states. */
  private static final int MOST_LISTED = 12;

  private final int qubits;
  private final Limits limits;

  private ConstantSpecifier(int qubits, Limits limits) {
    this.qubits = qubits;
    this.limits = limits;
  }

  /**
   * Returns what a constant specifies.
   *
   * @param value a string or an array
   * @param qubits the width given in the annotation, or 0
   */
  public static Specified specify(Role role, @Nullable Object value, int qubits, Limits limits) {
    if (value == null) {
      throw new Refusal(Tag.RANGE, "The constant is null. Give it a value.");
    }
    ConstantSpecifier specifier = new ConstantSpecifier(qubits, limits);
    Specified specified =
        switch (role) {
          case TRANSPOSITION -> specifier.transpositions(value);
          case PERMUTATION ->
              value instanceof String text ? specifier.cycles(text) : specifier.table(value);
          case ORACLE, PHASE_ORACLE -> specifier.set(role.kind(), value);
        };
    Widths.check(specified.specification().width(), limits);
    return specified;
  }

  private Specified transpositions(Object value) {
    List<List<State>> pairs =
        value instanceof String text
            ? BitStringParser.parse(text, true, limits)
            : List.of(States.ofArray(value, qubits, limits));
    for (List<State> pair : pairs.isEmpty() ? List.of(List.<State>of()) : pairs) {
      if (pair.size() != 2) {
        throw new Refusal(
            Tag.SYNTAX,
            ("A transposition has 2 states, not %s. Write a pair such as \"0110 <-> 1011\" or"
                    + " {6, 11}; a longer cycle needs @Permutation.")
                .formatted(pair.size()));
      }
    }
    int width = States.width(flatten(pairs), qubits);
    List<Swap> swaps = new ArrayList<>();
    StringJoiner listed = new StringJoiner(", then ", "Exchanges ", ".");
    for (List<State> pair : pairs) {
      Swap swap = new Swap(pair.get(0).value(), pair.get(1).value());
      if (swap.a().equals(swap.b())) {
        throw new Refusal(
            Tag.DUPLICATE,
            "Both states of a pair are %s. Name two different states."
                .formatted(pair.get(0).text()));
      }
      swaps.add(swap);
      if (2 * pairs.size() <= MOST_LISTED) {
        listed.add(State.ket(swap.a(), width) + " and " + State.ket(swap.b(), width));
      }
    }
    listed.setEmptyValue("Exchanges " + swaps.size() + " pairs of states in the order written.");
    return new Specified(Specification.ofSwaps(width, swaps), listed.toString());
  }

  private Specified cycles(String text) {
    List<List<State>> cycles = BitStringParser.parse(text, true, limits);
    List<State> states = flatten(cycles);
    int width = States.width(states, qubits);
    Map<BigInteger, BigInteger> images = new HashMap<>();
    StringJoiner listed = new StringJoiner(", ", "Maps ", ".");
    for (List<State> cycle : cycles) {
      if (cycle.size() == 1) {
        throw new Refusal(
            Tag.SYNTAX,
            ("The state %s stands alone. Join the states of a cycle with '->' and leave fixed ones"
                    + " out; write a table as an array.")
                .formatted(cycle.get(0).text()));
      }
      for (int i = 0; i < cycle.size(); i++) {
        State state = cycle.get(i);
        BigInteger image = cycle.get((i + 1) % cycle.size()).value();
        if (images.put(state.value(), image) != null) {
          throw new Refusal(
              Tag.DUPLICATE,
              ("The state %s is repeated. Name each state once: a cycle closes by itself, and"
                      + " cycles share no state.")
                  .formatted(state.text()));
        }
        if (states.size() <= MOST_LISTED) {
          listed.add(State.ket(state.value(), width) + " to " + State.ket(image, width));
        }
      }
    }
    listed.setEmptyValue("Moves " + states.size() + " states along the cycles written.");
    return new Specified(
        Specification.ofPoints(Kind.PERMUTATION, Signature.ofStates(width), images),
        listed.toString());
  }

  private Specified table(Object array) {
    int width = tableWidth(Array.getLength(array));
    List<State> states = States.ofArray(array, width, limits);
    States.width(states, width);
    int[] images = new int[states.size()];
    int[] origins = new int[states.size()];
    Arrays.fill(origins, -1);
    for (int i = 0; i < images.length; i++) {
      images[i] = states.get(i).value().intValueExact();
      if (origins[images[i]] >= 0) {
        throw new Refusal(
            Tag.NOT_BIJECTIVE,
            "Elements %s and %s are both %s. List each value from 0 to %s once."
                .formatted(origins[images[i]], i, states.get(i).text(), images.length - 1));
      }
      origins[images[i]] = i;
    }
    return new Specified(
        Specification.ofTable(
            Kind.PERMUTATION, Signature.ofStates(width), TruthTable.of(width, images)),
        "Maps `|x>` to `|table[x]>` for a table of " + images.length + " values.");
  }

  private int tableWidth(int length) {
    int width = Integer.numberOfTrailingZeros(length);
    if (length < 2 || Integer.bitCount(length) != 1 || (qubits > 0 && qubits != width)) {
      throw new Refusal(
          Tag.WIDTH,
          ("A table on %s qubits has 2^%1$s elements, but this one has %s. List the image of every"
                  + " state, or write the states that move as cycles.")
              .formatted(qubits > 0 ? qubits : "n", length));
    }
    if (width > limits.get(Limit.TABLE_BITS)) {
      throw limits.exceeded(
          Limit.TABLE_BITS, "The table has " + width + " input bits", "Write it as a method");
    }
    return width;
  }

  private Specified set(Kind kind, Object value) {
    List<State> states =
        value instanceof String text ? members(text) : States.ofArray(value, qubits, limits);
    int width = States.width(states, qubits);
    Map<BigInteger, BigInteger> members = new HashMap<>();
    StringJoiner listed = new StringJoiner(", ", "one of ", "");
    for (State state : states) {
      if (members.put(state.value(), BigInteger.ONE) != null) {
        throw new Refusal(
            Tag.DUPLICATE,
            "The state %s is in the set twice. List each state once.".formatted(state.text()));
      }
      if (states.size() <= MOST_LISTED) {
        listed.add(State.ket(state.value(), width));
      }
    }
    listed.setEmptyValue("in a set of " + states.size() + " states");
    return new Specified(
        Specification.ofPoints(kind, Signature.ofPredicate(width), members),
        (kind == Kind.ORACLE ? "Flips `result`" : "Negates the amplitude")
            + " where `q` is "
            + listed
            + ".");
  }

  private List<State> members(String text) {
    // Without a given width, "01 10" could be one state or two that lack their comma.
    List<List<State>> chains = BitStringParser.parse(text, qubits > 0, limits);
    for (List<State> chain : chains) {
      if (chain.size() > 1) {
        throw new Refusal(
            Tag.SYNTAX,
            "An arrow follows %s, but an oracle's constant is a set. Separate its states by commas."
                .formatted(chain.get(0).text()));
      }
    }
    return flatten(chains);
  }

  private static List<State> flatten(List<List<State>> chains) {
    List<State> states = new ArrayList<>();
    for (List<State> chain : chains) {
      states.addAll(chain);
    }
    return states;
  }
}
