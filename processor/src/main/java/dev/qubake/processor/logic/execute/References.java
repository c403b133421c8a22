package dev.qubake.processor.logic.execute;

import static dev.qubake.processor.logic.Graph.FALSE;
import static dev.qubake.processor.logic.Graph.TRUE;

import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.logic.execute.Value.Box;
import dev.qubake.processor.logic.execute.Value.Choice;
import dev.qubake.processor.logic.execute.Value.Opaque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;

/** Tests on references, any of which may be a choice. */
final class References {
  private final Machine machine;
  private final Map<List<Value>, Integer> identities = new HashMap<>();

  References(Machine machine) {
    this.machine = machine;
  }

  /** Throws where a reference is null, and returns its other options. */
  Value nonNull(State state, Value reference) {
    if (reference != Value.NULL && !(reference instanceof Choice)) {
      return reference;
    }
    machine.throwIf(state, same(reference, Value.NULL), NullPointerException.class);
    return only(reference, option -> option != Value.NULL);
  }

  Value cast(State state, Value reference, Class<?> type) {
    Predicate<Value> passes = option -> option == Value.NULL || Classes.isInstance(option, type);
    machine.throwIf(
        state, Graph.not(machine.merger.test(reference, passes)), ClassCastException.class);
    return only(reference, passes);
  }

  /** Returns a reference without the options that the path has ruled out. */
  private Value only(Value reference, Predicate<Value> kept) {
    if (!(reference instanceof Choice choice) || Cases.options(choice).stream().allMatch(kept)) {
      return reference;
    }
    List<Value> remaining = Cases.options(choice).stream().filter(kept).toList();
    if (remaining.isEmpty()) {
      throw new PathEnded();
    }
    return remaining.size() == 1
        ? remaining.get(0)
        : new Choice(
            choice.index(),
            choice.options().stream()
                .map(o -> o != Value.NONE && kept.test(o) ? o : Value.NONE)
                .toList());
  }

  /** Runs an action once for each group of options that share a key, and merges the outcomes. */
  Value splitBy(
      State state,
      Value reference,
      Function<Value, ?> key,
      BiFunction<State, Value, Value> action) {
    if (!(reference instanceof Choice)) {
      return action.apply(state, reference);
    }
    List<Predicate<Value>> groups =
        Cases.options(reference).stream()
            .map(key)
            .distinct()
            .<Predicate<Value>>map(group -> option -> key.apply(option).equals(group))
            .toList();
    return machine.split(
        state,
        groups.stream().map(group -> machine.merger.test(reference, group)).toList(),
        (part, i) -> action.apply(part, only(reference, groups.get(i))));
  }

  /** Returns the literal of {@code a == b}. */
  int same(Value a, Value b) {
    if (a instanceof Choice || b instanceof Choice) {
      Value table =
          machine.merger.tabulate(
              Cases.ofChoices(List.of(a, b)), row -> Word.ofBoolean(same(row.get(0), row.get(1))));
      return ((Word) table).bits()[0];
    }
    if (Opaque.MESSAGE.equals(a) || Opaque.MESSAGE.equals(b)) {
      throw new Unsupported(Opaque.MESSAGE.construct());
    }
    if (a == Value.NULL || b == Value.NULL || Classes.typeOf(a) != Classes.typeOf(b)) {
      return a.equals(b) ? TRUE : FALSE;
    }
    if (a instanceof Opaque || b instanceof Opaque) {
      throw new Unsupported(Opaque.TEXT.construct());
    }
    if (a instanceof Box first && b instanceof Box second) {
      return sameBox(first, second);
    }
    if (a.equals(b)) {
      return TRUE;
    }
    if (a instanceof HeapObject object && object.blend != null) {
      return sameBlend(object, object.blend, b);
    }
    return b instanceof HeapObject object && object.blend != null ? same(b, a) : FALSE;
  }

  private int sameBlend(HeapObject object, HeapObject.Blend blend, Value other) {
    Integer known = identities.get(List.of(object, other));
    if (known == null) {
      machine.spend(8);
      known =
          machine.graph.choose(
              blend.condition(), same(blend.ifTrue(), other), same(blend.ifFalse(), other));
      identities.put(List.of(object, other), known);
    }
    return known;
  }

  /** Only small boxes are cached. The JDK's own code uses == on boxes just to skip equals. */
  private int sameBox(Box a, Box b) {
    if (a.content() instanceof Word x && b.content() instanceof Word y) {
      int equal = Comparison.of(Relation.EQUAL, x, y).literal(machine.words);
      if (equal == FALSE
          || isCached(x)
          || isCached(y)
          || machine.stack.element().code.method.isPlatform()) {
        return equal;
      }
    } else if (machine.stack.element().code.method.isPlatform()) {
      return FALSE;
    }
    throw new Unsupported("== on boxed numbers outside -128 to 127");
  }

  private static boolean isCached(Word word) {
    return word.min() >= Byte.MIN_VALUE && word.max() <= Byte.MAX_VALUE;
  }
}
