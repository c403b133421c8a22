package dev.qubake.processor.logic.execute;

import static dev.qubake.processor.logic.Graph.TRUE;

import java.util.List;

/** Creates, reads and writes arrays. The array, the index and the length may all be symbolic. */
final class ArrayAccess {
  private static final int LOOSE_LENGTH = 256;

  private final Machine machine;

  ArrayAccess(Machine machine) {
    this.machine = machine;
  }

  /** Creates an array of as many dimensions as there are lengths. */
  HeapObject create(State state, Class<?> type, List<Value> lengths) {
    for (Value length : lengths) {
      int negative =
          Comparison.of(Relation.LESS, (Word) length, Word.ofInt(0)).literal(machine.words);
      machine.throwIf(state, negative, NegativeArraySizeException.class);
    }
    return allocate(
        state, type, lengths.stream().<Value>map(length -> bound(state, (Word) length)).toList());
  }

  /** An array takes room for its greatest length, so a loose range is worth the solver's time. */
  private Word bound(State state, Word length) {
    Word natural = length.within(0, Integer.MAX_VALUE);
    return natural.max() - natural.min() > LOOSE_LENGTH
        ? machine.termination.bound(state, natural)
        : natural;
  }

  private HeapObject allocate(State state, Class<?> type, List<Value> lengths) {
    HeapObject array = machine.memory.newArray(state, type, (Word) lengths.get(0));
    for (int i = 0; lengths.size() > 1 && i < array.size; i++) {
      machine.memory.set(
          state,
          array,
          i,
          allocate(state, type.getComponentType(), lengths.subList(1, lengths.size())));
    }
    return array;
  }

  Word length(State state, Value reference) {
    return (Word)
        machine.merger.map(
            machine.references.nonNull(state, reference), array -> ((HeapObject) array).length);
  }

  Value load(State state, Value reference, Word index) {
    if (reference instanceof HeapObject array && isPlainlyInside(array, index)) {
      return array.get(state.heap, (int) index.value());
    }
    return machine.merger.tabulate(
        cells(state, reference, index),
        row -> isCell(row) ? ((HeapObject) row.get(1)).get(state.heap, position(row)) : Value.NONE);
  }

  void store(State state, Value reference, Word index, Value value) {
    if (reference instanceof HeapObject array && isPlainlyInside(array, index)) {
      machine.memory.set(state, array, (int) index.value(), admit(state, array, value));
      return;
    }
    Cases cells = cells(state, reference, index);
    if (cells.width() > Merger.WIDEST_TABLE) {
      throw new Unsupported("A store at an index of over " + Merger.WIDEST_TABLE + " bits");
    }
    machine.spend(4L << cells.width());
    Value stored = admit(state, machine.references.nonNull(state, reference), value);
    int[] hits = decode(cells.selectors());
    for (int i = 0; i < hits.length; i++) {
      List<Value> row = cells.row(i);
      if (row != null && isCell(row)) {
        HeapObject array = (HeapObject) row.get(1);
        Value old = array.get(state.heap, position(row));
        machine.memory.set(
            state, array, position(row), machine.merger.choose(hits[i], stored, old));
      }
    }
  }

  /** Returns for each number the literal that tells whether the selectors spell it. */
  private int[] decode(int[] selectors) {
    int[] hits = new int[1 << selectors.length];
    hits[0] = TRUE;
    for (int bit = 0; bit < selectors.length; bit++) {
      for (int i = 0; i < 1 << bit; i++) {
        hits[i + (1 << bit)] = machine.graph.and(hits[i], selectors[bit]);
        hits[i] = machine.graph.xor(hits[i], hits[i + (1 << bit)]);
      }
    }
    return hits;
  }

  /** Narrows a word to the element type, or checks a reference against it. */
  private Value admit(State state, Value arrays, Value value) {
    Primitive element = ((HeapObject) Cases.options(arrays).get(0)).elementType();
    if (element != null) {
      return value instanceof Word word ? Arithmetic.convert(word, element) : value;
    }
    Value refused =
        machine.merger.map(
            arrays,
            array -> {
              Class<?> type = ((HeapObject) array).type.getComponentType();
              return Word.ofBoolean(
                  machine.merger.test(value, v -> v != Value.NULL && !Classes.isInstance(v, type)));
            });
    machine.throwIf(state, ((Word) refused).bits()[0], ArrayStoreException.class);
    return value;
  }

  /** Throws where the index is outside the array, and returns the pairs of index and array. */
  private Cases cells(State state, Value reference, Word index) {
    Value arrays = machine.references.nonNull(state, reference);
    Word length = length(state, arrays);
    int negative = Comparison.of(Relation.LESS, index, Word.ofInt(0)).literal(machine.words);
    int beyond = Comparison.of(Relation.AT_LEAST, index, length).literal(machine.words);
    machine.throwIf(
        state, machine.graph.or(negative, beyond), ArrayIndexOutOfBoundsException.class);
    return Cases.of(List.of(index.within(0, length.max() - 1), arrays));
  }

  private static boolean isPlainlyInside(HeapObject array, Word index) {
    return index.isConstant() && index.value() >= 0 && index.value() < array.length.min();
  }

  private static boolean isCell(List<Value> row) {
    return position(row) >= 0 && position(row) < ((HeapObject) row.get(1)).size;
  }

  private static int position(List<Value> row) {
    return (int) ((Word) row.get(0)).value();
  }
}
