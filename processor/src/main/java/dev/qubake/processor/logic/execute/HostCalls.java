package dev.qubake.processor.logic.execute;

import static dev.qubake.processor.logic.Graph.TRUE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import dev.qubake.processor.bytecode.Thrown;
import dev.qubake.processor.logic.execute.Value.Host;
import dev.qubake.processor.logic.execute.Value.Opaque;
import dev.qubake.processor.model.MemberRef;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Tag;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * Runs calls on the real JVM when their arguments are known, or so narrow that all can be tried.
 *
 * <p>A real object that can change, such as a StringBuilder, has one state for all paths. Each call
 * on it raises its version, and a path that has not seen the latest version cannot use it.
 */
final class HostCalls {
  private static final Word SPOILED = Word.ofInt(-1);
  private static final int STEPS_PER_CALL = 40;
  private static final Set<String> READERS =
      Set.of("length", "charAt", "toString", "size", "isEmpty");
  private static final Pattern INTERPRETED =
      Pattern.compile(
          "java\\.lang\\.Object|java\\.util\\.(?!(Splittable)?Random|Base64|HexFormat|Locale|UUID|String)((function|stream)\\.)?[\\w$]+");
  private static final Pattern IMMUTABLE =
      Pattern.compile(
          "java\\.(lang\\.(String|Class)|(math|time)\\..*|nio\\.ByteOrder|util\\.(regex\\.Pattern|HexFormat|Locale|UUID|Base64.*))|sun\\.nio\\.cs\\.[A-Z_0-9]+");

  /** A cell that holds the version which a path has seen, and the real version. */
  private static final class Versions {
    final HeapObject cell;
    int latest;

    Versions(HeapObject cell) {
      this.cell = cell;
    }
  }

  private final Machine machine;
  private final IdentityHashMap<Object, Versions> mutable = new IdentityHashMap<>();

  HostCalls(Machine machine) {
    this.machine = machine;
  }

  static boolean isAccessible(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && type.getModule().isExported(type.getPackageName());
  }

  /** Tells whether a class's instances are real objects rather than interpreted ones. */
  static boolean constructs(Class<?> type) {
    return Classes.isJdk(type)
        && isAccessible(type)
        && !Throwable.class.isAssignableFrom(type)
        && !INTERPRETED.matcher(type.getName()).matches();
  }

  Value construct(State state, MemberRef constructor, List<Value> arguments) {
    Value object = invoke(state, INVOKESPECIAL, constructor, arguments, 0);
    if (object != null) {
      return object;
    }
    boolean skipped = machine.texts.skip(state, constructor, arguments);
    if (skipped && constructor.owner().equals("java/lang/StringBuilder")) {
      Value builder =
          construct(state, new MemberRef(constructor.owner(), "<init>", "()V"), List.of());
      machine.memory.set(state, versions(List.of(builder)).get(0).cell, 0, SPOILED);
      return builder;
    }
    if (skipped) {
      return Opaque.TEXT;
    }
    throw new Unsupported(
        "A new " + constructor.owner().replace('/', '.') + " that depends on the input");
  }

  /** Runs a static method of the user's on immutable arguments. Null means: interpret it. */
  @Nullable Value invokeHelper(State state, MemberRef method, List<Value> arguments) {
    if (!arguments.stream().allMatch(Transfer::isPlain) || !versions(arguments).isEmpty()) {
      return null;
    }
    try {
      return call(new Transfer(machine, state), INVOKESTATIC, method, arguments);
    } catch (Thrown e) {
      return null;
    }
  }

  /** Runs a JDK method, or returns null if its arguments depend on more than so many input bits. */
  @Nullable Value invoke(
      State state, int opcode, MemberRef method, List<Value> arguments, int widest) {
    List<Versions> versions = versions(arguments);
    if (!versions.isEmpty()
        && Classes.isInstance(arguments.get(0), StringBuilder.class)
        && opcode != INVOKESTATIC
        && opcode != INVOKESPECIAL) {
      return build(state, opcode, method, arguments);
    }
    Cases cases = Cases.of(arguments);
    if (cases.width() == 0) {
      return invokeOnce(state, opcode, method, arguments);
    }
    return cases.width() <= widest && versions.isEmpty()
        ? tabulate(state, opcode, method, cases)
        : null;
  }

  /** A builder that is given unknown text is spoiled, which only matters if its text is used. */
  private @Nullable Value build(State state, int opcode, MemberRef method, List<Value> arguments) {
    Value builder = arguments.get(0);
    boolean appends = method.name().equals("append");
    List<Value> operands =
        appends && method.descriptor().startsWith("(Ljava/lang/Object;)")
            ? List.of(builder, Bootstraps.text(machine, state, arguments.get(1)))
            : arguments;
    List<Versions> versions = versions(List.of(builder));
    boolean current = versions.stream().allMatch(version -> isCurrent(state, version));
    Value result =
        current || !(appends || method.name().equals("toString"))
            ? invokeOnce(state, opcode, method, operands)
            : null;
    if (result != null || !appends || !machine.texts.skip(state, method, operands)) {
      return result;
    }
    versions.forEach(version -> machine.memory.set(state, version.cell, 0, SPOILED));
    return builder;
  }

  private @Nullable Value invokeOnce(
      State state, int opcode, MemberRef method, List<Value> arguments) {
    Transfer transfer = new Transfer(machine, state);
    if (!arguments.stream().allMatch(transfer::prepare)
        || (HostCollections.isFactory(method)
            && transfer.arrays() > (method.descriptor().startsWith("([") ? 1 : 0))) {
      return null;
    }
    List<Versions> versions = versions(arguments);
    if (!versions.isEmpty() && method.name().equals("array")) {
      // The real buffer and the interpreted array would not see each other's changes.
      throw new Unsupported("The array behind a " + method.owner().replace('/', '.'));
    }
    for (Versions version : versions) {
      if (!isCurrent(state, version)) {
        throw new Unsupported(
            "A " + method.owner().replace('/', '.') + " whose state depends on the input");
      }
      if (!READERS.contains(method.name())) {
        machine.memory.set(state, version.cell, 0, Word.ofInt(++version.latest));
      }
    }
    Value result;
    try {
      result = call(transfer, opcode, method, arguments);
    } catch (Thrown e) {
      transfer.finish(null, 'V');
      machine.throwIf(state, TRUE, e.exception().getClass());
      throw new PathEnded();
    }
    if (result instanceof Host host
        && !mutable.containsKey(host.object())
        && canChange(host.object(), method, !versions.isEmpty())) {
      if (transfer.arrays() > 0 && !method.owner().startsWith("javax/crypto/")) {
        throw new Unsupported("A " + host.object().getClass().getName() + " that wraps an array");
      }
      // A view, such as an iterator, shares the state of what it came from.
      mutable.put(
          host.object(),
          versions.isEmpty()
              ? new Versions(machine.memory.newArray(state, int[].class, Word.ofInt(1)))
              : versions.get(0));
    }
    return result;
  }

  private @Nullable Value tabulate(State state, int opcode, MemberRef method, Cases cases) {
    List<Value> results = new ArrayList<>();
    Map<Class<? extends Throwable>, BitSet> throwing = new LinkedHashMap<>();
    for (int i = 0; i < 1 << cases.width(); i++) {
      List<Value> row = cases.row(i);
      if (row != null && !row.stream().allMatch(Transfer::isPlain)) {
        return null;
      }
      Value result = Value.NONE;
      try {
        result = row == null ? result : call(new Transfer(machine, state), opcode, method, row);
      } catch (Thrown e) {
        machine.spend(10 * STEPS_PER_CALL);
        throwing.computeIfAbsent(e.exception().getClass(), type -> new BitSet()).set(i);
      }
      if (result instanceof Host host && canChange(host.object(), method, false)) {
        return null;
      }
      results.add(result);
    }
    throwing.forEach(
        (type, rows) -> {
          List<Value> flags =
              IntStream.range(0, results.size())
                  .<Value>mapToObj(i -> Word.ofInt(rows.get(i) ? 1 : 0))
                  .toList();
          machine.throwIf(
              state, ((Word) machine.merger.select(cases.selectors(), flags)).bits()[0], type);
        });
    return method.descriptor().endsWith("V")
        ? Value.NONE
        : machine.merger.select(cases.selectors(), results);
  }

  private Value call(Transfer transfer, int opcode, MemberRef method, List<Value> arguments)
      throws Thrown {
    machine.spend(STEPS_PER_CALL);
    Type[] types = Type.getArgumentTypes(method.descriptor());
    int receivers = arguments.size() - types.length;
    @Nullable Object[] operands = new Object[arguments.size()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] =
          transfer.export(
              arguments.get(i), i < receivers ? null : Primitive.find(types[i - receivers]));
    }
    Object result = run(opcode, method, operands);
    machine.memory.charge(result instanceof String text ? text.length() : 0);
    return transfer.finish(
        result,
        opcode == INVOKESPECIAL
            ? 'L'
            : Type.getReturnType(method.descriptor()).getDescriptor().charAt(0));
  }

  private @Nullable Object run(int opcode, MemberRef method, @Nullable Object[] operands)
      throws Thrown {
    try {
      return machine.program.invoke(opcode, method, operands);
    } catch (Refusal refusal) {
      // The user's call passed the purity check; what the JDK does inside is not their fault.
      if ((refusal.tag() == Tag.IMPURE || refusal.tag() == Tag.UNSUPPORTED)
          && machine.stack.element().code.method.isPlatform()) {
        boolean unordered = String.valueOf(refusal.getMessage()).contains("whose order changes");
        throw new Unsupported(unordered ? Unsupported.UNORDERED : "A call to " + method.name());
      }
      throw refusal;
    }
  }

  /** Tells whether a real object is the same on every path. */
  boolean isConstant(Object object) {
    return !mutable.containsKey(object);
  }

  /** Real collections are constants or views of them, unless they were cloned. */
  private boolean canChange(Object object, MemberRef source, boolean fromMutable) {
    if (object instanceof Enum
        || !Classes.isJdk(object.getClass())
        || IMMUTABLE.matcher(object.getClass().getName()).matches()
        || machine.program.isShared(object)) {
      return false;
    }
    boolean container =
        object instanceof Collection
            || object instanceof Map
            || object instanceof Map.Entry
            || object instanceof Optional;
    return !container
        || fromMutable
        || source.name().equals("clone")
        || source.name().equals("<init>");
  }

  private List<Versions> versions(List<Value> values) {
    return mutable.isEmpty()
        ? List.of()
        : values.stream()
            .flatMap(value -> Cases.options(value).stream())
            .flatMap(
                option ->
                    Stream.ofNullable(
                        option instanceof Host host ? mutable.get(host.object()) : null))
            .distinct()
            .toList();
  }

  private static boolean isCurrent(State state, Versions versions) {
    return versions.cell.get(state.heap, 0).equals(Word.ofInt(versions.latest));
  }
}
