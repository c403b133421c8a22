package dev.qubake.processor.logic.execute;

import static dev.qubake.processor.logic.Graph.FALSE;

import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.logic.Words;
import dev.qubake.processor.logic.execute.Value.Box;
import dev.qubake.processor.logic.execute.Value.Choice;
import dev.qubake.processor.logic.execute.Value.Opaque;
import dev.qubake.processor.logic.execute.Value.Real;
import dev.qubake.processor.logic.lookup.Lookups;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes one value of several that the input chooses between. */
final class Merger {
  /** The most selectors of one table. */
  static final int WIDEST_TABLE = 20;

  private static final int MOST_OPTIONS = 1 << 12;
  private static final int DEEPEST_BLEND = 4;

  private final Machine machine;
  private final Lookups lookups;

  Merger(Machine machine, Graph graph) {
    this.machine = machine;
    this.lookups = new Lookups(graph);
  }

  /** Returns {@code condition ? ifTrue : ifFalse}. */
  Value choose(int condition, Value ifTrue, Value ifFalse) {
    return choose(condition, ifTrue, ifFalse, 0);
  }

  private Value choose(int condition, Value a, Value b, int depth) {
    if (a == Value.NONE || b == Value.NONE) {
      return a == Value.NONE ? b : a;
    }
    if (Graph.isConstant(condition) || a.equals(b)) {
      return condition == FALSE ? b : a;
    }
    if (a instanceof Word first && b instanceof Word second) {
      return chooseWord(condition, first, second);
    }
    if (a instanceof Box first
        && b instanceof Box second
        && first.primitive() == second.primitive()) {
      return new Box(first.primitive(), choose(condition, first.content(), second.content()));
    }
    if (a instanceof HeapObject first && b instanceof HeapObject second && depth < DEEPEST_BLEND) {
      HeapObject blend = blend(condition, first, second, depth);
      if (blend != null) {
        return blend;
      }
    }
    return chooseOption(condition, a, b);
  }

  Word chooseWord(int condition, Word a, Word b) {
    if (Graph.isConstant(condition) || a.equals(b)) {
      return condition == FALSE ? b : a;
    }
    long min = Math.min(a.min(), b.min());
    long max = Math.max(a.max(), b.max());
    if (a.recipe() == null && b.recipe() == null && Arrays.equals(a.bits(), b.bits())) {
      return Word.of(a.bits()).within(min, max);
    }
    boolean flag = min + 1 == max && !(a.isConstant() && b.isConstant());
    if (min < max && !flag && ConstantTree.accepts(a) && ConstantTree.accepts(b)) {
      return Word.deferred(a.width(), min, max, new ConstantTree(machine.graph, condition, a, b));
    }
    return Word.of(machine.words.choose(condition, a.bits(), b.bits()), min, max);
  }

  /** Merges two immutable objects field by field, so that a loop does not pile up options. */
  private @Nullable HeapObject blend(int condition, HeapObject a, HeapObject b, int depth) {
    if (a.sealed == null || b.sealed == null || a.type != b.type) {
      return null;
    }
    List<Value> fields = new ArrayList<>();
    for (int i = 0; i < a.size; i++) {
      fields.add(choose(condition, a.sealed.get(i), b.sealed.get(i), depth + 1));
    }
    HeapObject blend = new HeapObject(a.type, a.address, a.length, a.initial);
    blend.sealed = fields;
    blend.blend = new HeapObject.Blend(condition, a, b);
    return blend;
  }

  private Value chooseOption(int condition, Value a, Value b) {
    Map<Value, Word> numbers = new LinkedHashMap<>();
    // The longer list keeps its numbers, so that its index needs no translation.
    for (Value side : size(a) >= size(b) ? List.of(a, b) : List.of(b, a)) {
      Cases.options(side)
          .forEach(option -> numbers.putIfAbsent(option, Word.ofInt(numbers.size())));
    }
    List<Value> options = List.copyOf(numbers.keySet());
    machine.spend(options.size());
    if (options.size() > MOST_OPTIONS) {
      if (options.stream().anyMatch(Real.class::isInstance)) {
        return Opaque.REAL;
      }
      throw new Unsupported("A reference to one of over " + MOST_OPTIONS + " objects");
    }
    return new Choice(chooseWord(condition, number(a, numbers), number(b, numbers)), options);
  }

  private static int size(Value value) {
    return value instanceof Choice choice ? choice.options().size() : 1;
  }

  private Word number(Value value, Map<Value, Word> numbers) {
    UnaryOperator<Value> number = option -> Objects.requireNonNull(numbers.get(option));
    if (value instanceof Choice choice
        && IntStream.range(0, size(choice))
            .allMatch(i -> Word.ofInt(i).equals(numbers.get(choice.options().get(i))))) {
      return choice.index();
    }
    return (Word) map(value, number);
  }

  /** Applies a function to each option of a value. */
  Value map(Value value, UnaryOperator<Value> function) {
    return value instanceof Choice
        ? tabulate(Cases.ofChoices(List.of(value)), row -> function.apply(row.get(0)))
        : function.apply(value);
  }

  /** Returns the literal that tells whether the chosen option passes a test. */
  int test(Value value, Predicate<Value> predicate) {
    return ((Word) map(value, option -> Word.ofInt(predicate.test(option) ? 1 : 0))).bits()[0];
  }

  /** Applies a function to each row. It returns {@link Value#NONE} for a row that cannot occur. */
  Value tabulate(Cases cases, Function<List<Value>, Value> function) {
    if (cases.width() > WIDEST_TABLE) {
      throw new Unsupported("A table with an index of over " + WIDEST_TABLE + " bits");
    }
    machine.spend(4L << cases.width());
    List<Value> results = new ArrayList<>();
    for (int i = 0; i < 1 << cases.width(); i++) {
      List<Value> row = cases.row(i);
      results.add(row == null ? Value.NONE : function.apply(row));
    }
    return select(cases.selectors(), results);
  }

  /** Returns the row that the selectors spell, least significant first. */
  Value select(int[] selectors, List<Value> rows) {
    List<Value> possible = rows.stream().filter(row -> row != Value.NONE).toList();
    if (possible.isEmpty()) {
      throw new PathEnded();
    }
    Value first = possible.get(0);
    if (possible.stream().allMatch(first::equals)) {
      return first;
    }
    int end = rows.lastIndexOf(possible.get(possible.size() - 1)) + 1;
    if (possible.stream().allMatch(row -> row instanceof Word word && word.isConstant())) {
      return lookUp(selectors, rows.subList(0, end), (Word) first);
    }
    if (first instanceof Box box
        && possible.stream()
            .allMatch(row -> row instanceof Box b && b.primitive() == box.primitive())) {
      List<Value> contents =
          rows.stream().map(row -> row instanceof Box b ? b.content() : row).toList();
      return new Box(box.primitive(), select(selectors, contents));
    }
    if (possible.stream().noneMatch(row -> row instanceof Word || row instanceof Choice)) {
      return new Choice(Word.ofUnsigned(selectors).within(0, end - 1), rows.subList(0, end));
    }
    Value[] level = rows.toArray(Value[]::new);
    for (int bit = 0; bit < selectors.length; bit++) {
      for (int i = 0; i < level.length >> (bit + 1); i++) {
        level[i] = choose(selectors[bit], level[2 * i + 1], level[2 * i]);
      }
    }
    return level[0];
  }

  private Word lookUp(int[] selectors, List<Value> rows, Word first) {
    long[] table = new long[rows.size()];
    for (int i = 0; i < table.length; i++) {
      // A row that cannot occur repeats the one that differs in its top selector only.
      long spare = i == 0 ? first.value() : table[i - Integer.highestOneBit(i)];
      table[i] = rows.get(i) instanceof Word word ? word.value() : spare;
    }
    LongSummaryStatistics range = Arrays.stream(table).summaryStatistics();
    int width = Word.signedWidth(range.getMin(), range.getMax());
    int[] bits = Words.signExtend(lookups.read(selectors, table, width), first.width());
    return Word.of(bits, range.getMin(), range.getMax());
  }
}
