package dev.qubake.processor.logic.execute;

import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;

import dev.qubake.processor.logic.execute.Value.Box;
import dev.qubake.processor.logic.execute.Value.Choice;
import dev.qubake.processor.logic.execute.Value.Host;
import dev.qubake.processor.logic.execute.standin.ArraysStandIn;
import dev.qubake.processor.logic.execute.standin.StringStandIn;
import dev.qubake.processor.model.MemberRef;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Iterates over real collections, and searches them for numbers that depend on the input. */
final class HostCollections {
  private static final Set<String> ITERATIONS =
      Set.of("iterator", "listIterator", "spliterator", "stream", "forEach");
  private static final Set<String> SEARCHES =
      Set.of("contains", "indexOf", "lastIndexOf", "containsKey", "get", "getOrDefault");
  private static final Pattern FACTORY =
      Pattern.compile("java/util/(List|Set|Map)\\.(of|entry|ofEntries|copyOf)");

  private final Machine machine;

  HostCollections(Machine machine) {
    this.machine = machine;
  }

  /** Tells whether a static method makes an immutable collection. */
  static boolean isFactory(MemberRef method) {
    return FACTORY.matcher(method.owner() + "." + method.name()).matches();
  }

  /** Runs a call on a real JDK object, or returns null if it is none of those handled here. */
  @Nullable Value invoke(State state, MemberRef method, List<Value> arguments) {
    boolean iterates = ITERATIONS.contains(method.name()) || method.name().equals("chars");
    if (arguments.get(0) instanceof Choice && iterates) {
      return machine.references.splitBy(
          state,
          arguments.get(0),
          option -> option,
          (part, one) ->
              machine.calls.invoke(
                  part,
                  virtual(method),
                  method,
                  Stream.concat(Stream.of(one), arguments.stream().skip(1)).toList()));
    }
    if (!(arguments.get(0) instanceof Host host)) {
      return null;
    }
    if (iterates && host.object() instanceof Collection) {
      return iterate(state, host, method, arguments);
    }
    if (method.name().equals("chars") && host.object() instanceof String) {
      return machine.calls.interpret(
          state, StandIns.named(machine.classes, StringStandIn.class, "chars"), arguments);
    }
    if (method.name().equals("forEach") && host.object() instanceof Map) {
      return machine.calls.interpret(
          state,
          machine.classes.resolve(new MemberRef("java/util/Map", "forEach", method.descriptor())),
          arguments);
    }
    return SEARCHES.contains(method.name())
            && method.descriptor().startsWith("(Ljava/lang/Object;")
            && arguments.get(1) instanceof Box key
            && key.content() instanceof Word word
            && !word.isConstant()
        ? search(state, host.object(), method, arguments, key.primitive(), word)
        : null;
  }

  private int virtual(MemberRef method) {
    return machine.classes.load(method.owner()).isInterface() ? INVOKEINTERFACE : INVOKEVIRTUAL;
  }

  /** A real iterator could not follow two paths, so an interpreted list of the elements is used. */
  private Value iterate(State state, Host collection, MemberRef method, List<Value> arguments) {
    Value elements =
        machine.calls.invoke(
            state,
            INVOKEINTERFACE,
            new MemberRef("java/util/Collection", "toArray", "()[Ljava/lang/Object;"),
            List.of(collection));
    List<Value> operands = new ArrayList<>(arguments);
    operands.set(
        0,
        machine.calls.invokeStatic(
            state,
            "java/util/Arrays",
            "asList",
            "([Ljava/lang/Object;)Ljava/util/List;",
            elements));
    return machine.calls.invoke(
        state,
        INVOKEINTERFACE,
        new MemberRef("java/util/List", method.name(), method.descriptor()),
        operands);
  }

  /**
   * Compares the key with each of the collection's, in sorted order since its own may be random.
   */
  private @Nullable Value search(
      State state,
      Object container,
      MemberRef method,
      List<Value> arguments,
      Primitive type,
      Word key) {
    if ((container instanceof SortedSet<?> set && set.comparator() != null)
        || (container instanceof SortedMap<?, ?> map && map.comparator() != null)
        || !machine.host.isConstant(container)) {
      return null;
    }
    Object keys = container instanceof Map<?, ?> map ? map.keySet() : container;
    if (!(keys instanceof Collection<?> known)) {
      return null;
    }
    Value result =
        switch (method.name()) {
          case "get" -> Value.NULL;
          case "getOrDefault" -> arguments.get(2);
          default -> Word.ofInt(method.name().startsWith("contains") ? 0 : -1);
        };
    MemberRef exact =
        method.name().equals("getOrDefault")
            ? new MemberRef("java/util/Map", "get", "(Ljava/lang/Object;)Ljava/lang/Object;")
            : method;
    long[] candidates =
        known.stream()
            .filter(type.box::isInstance)
            .mapToLong(k -> ((Word) type.toValue(k)).value())
            .sorted()
            .distinct()
            .toArray();
    for (long candidate : candidates) {
      Word constant = Word.constant(key.width(), candidate);
      machine.probe(candidate);
      Value found =
          machine.calls.invoke(
              state, virtual(exact), exact, List.of(arguments.get(0), new Box(type, constant)));
      result =
          machine.merger.choose(
              Comparison.of(Relation.EQUAL, key, constant).literal(machine.words), found, result);
    }
    return result;
  }

  /** Runs {@code List.of} on elements that are not all known. */
  Value listOf(State state, MemberRef method, List<Value> arguments) {
    Value elements =
        method.descriptor().startsWith("([")
            ? arguments.get(0)
            : machine.memory.newArray(state, Object[].class, arguments);
    return machine.calls.interpret(
        state, StandIns.named(machine.classes, ArraysStandIn.class, "listOf"), List.of(elements));
  }
}
