package dev.qubake.processor.logic.execute;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_NATIVE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import dev.qubake.processor.logic.execute.Value.Host;
import dev.qubake.processor.logic.execute.Value.Lambda;
import dev.qubake.processor.logic.execute.Value.Opaque;
import dev.qubake.processor.model.MemberRef;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Decides how each call runs: as built-in logic, on the real JVM, as a stand-in, or by interpreting
 * its own bytecode.
 */
final class Calls {
  private static final int WIDEST_CALL = 12;
  private static final Pattern INTEGRAL = Pattern.compile("\\([ZBCSIJ]*\\)[ZBCSIJ]");
  private static final Pattern RETURNS_DATA =
      Pattern.compile(".*\\)\\[*(.|Ljava/lang/String;|Ljava/math/\\w+;)");

  private final Machine machine;
  private final BuiltIns builtIns;
  private final HostCollections collections;

  Calls(Machine machine) {
    this.machine = machine;
    this.builtIns = new BuiltIns(machine);
    this.collections = new HostCollections(machine);
  }

  /** Runs NEW. An object that the real JVM will construct has a placeholder until then. */
  HeapObject allocate(State state, Class<?> type) {
    if (Primitive.boxedBy(type) != null) {
      throw new Unsupported("The constructor of " + type.getSimpleName());
    }
    Class<?> model =
        StandIns.instanceClass(type).orElse(HostCalls.constructs(type) ? Object.class : type);
    return machine.memory.newInstance(state, model);
  }

  /** Runs a constructor, and returns the object that takes the receiver's place. */
  Value construct(State state, MemberRef constructor, List<Value> arguments) {
    Class<?> owner = machine.classes.load(constructor.owner());
    HeapObject object = (HeapObject) arguments.get(0);
    if (object.type == Object.class && owner != Object.class) {
      return machine.host.construct(state, constructor, arguments.subList(1, arguments.size()));
    }
    if (owner != Object.class
        && !(Classes.isJdk(owner) && Throwable.class.isAssignableFrom(owner))) {
      Method method = machine.classes.resolve(constructor);
      Method model =
          StandIns.posesAs(object.type) == owner ? StandIns.find(machine.classes, method) : null;
      interpret(state, model == null ? method : model, arguments);
    }
    Method running = machine.stack.element().code.method;
    boolean chained = running.node().name.equals("<init>") && running.owner() == owner;
    if (object.type == owner && !chained) {
      machine.fields.seal(state, object);
    }
    return object;
  }

  Value invokeStatic(
      State state, String owner, String name, String descriptor, Value... arguments) {
    return invoke(state, INVOKESTATIC, new MemberRef(owner, name, descriptor), List.of(arguments));
  }

  /** Runs a call, whose arguments start with the receiver if there is one. */
  Value invoke(State state, int opcode, MemberRef ref, List<Value> arguments) {
    machine.spend(8);
    Method declared = machine.classes.resolve(ref);
    if (opcode == INVOKESTATIC) {
      return invokeStatic(state, declared, arguments);
    }
    Value receiver = machine.references.nonNull(state, arguments.get(0));
    if (opcode == INVOKESPECIAL) {
      return invokeExact(state, declared, withReceiver(receiver, arguments));
    }
    return machine.references.splitBy(
        state,
        receiver,
        option ->
            option instanceof Lambda || option instanceof Opaque
                ? option
                : isJdkObject(option) ? Classes.typeOf(option) : select(declared, option),
        (part, alike) -> dispatch(part, opcode, ref, declared, withReceiver(alike, arguments)));
  }

  private static List<Value> withReceiver(Value receiver, List<Value> arguments) {
    List<Value> changed = new ArrayList<>(arguments);
    changed.set(0, receiver);
    return changed;
  }

  private static boolean isJdkObject(Value value) {
    return value instanceof Host host && Classes.isJdk(host.object().getClass());
  }

  private Method select(Method declared, Value receiver) {
    Class<?> type = Classes.typeOf(receiver);
    // A call through Object or an interface must reach what the replaced class overrides.
    if (StandIns.isStandIn(type)
        && Classes.isJdk(declared.owner())
        && machine.classes.select(declared, StandIns.posesAs(type)).owner() != Object.class) {
      Method model = StandIns.find(machine.classes, type, declared);
      if (model == null) {
        throw new Unsupported("A call to " + declared.show());
      }
      return model;
    }
    return machine.classes.select(declared, type);
  }

  private Value dispatch(
      State state, int opcode, MemberRef ref, Method declared, List<Value> arguments) {
    Value receiver = Cases.options(arguments.get(0)).get(0);
    if (receiver instanceof Opaque opaque) {
      if (opaque.equals(Opaque.TEXT) && skipsText(state, ref, arguments)) {
        return Opaque.TEXT;
      }
      throw new Unsupported(opaque.construct());
    }
    if (isJdkObject(receiver)) {
      Value result = builtIns.apply(state, declared, arguments);
      result = result != null ? result : collections.invoke(state, ref, arguments);
      result =
          result != null ? result : machine.host.invoke(state, opcode, ref, arguments, WIDEST_CALL);
      if (result != null || skipsText(state, ref, arguments)) {
        return result == null ? Opaque.TEXT : result;
      }
    }
    Method method = select(declared, receiver);
    if (receiver instanceof Lambda lambda && method.is(ACC_ABSTRACT)) {
      return machine.lambdas.invoke(
          state, lambda, ref.descriptor(), arguments.subList(1, arguments.size()));
    }
    return invokeExact(state, method, arguments);
  }

  private Value invokeExact(State state, Method method, List<Value> arguments) {
    Value result = builtIns.apply(state, method, arguments);
    return result != null ? result : interpret(state, method, arguments);
  }

  private Value invokeStatic(State state, Method method, List<Value> arguments) {
    Value result = builtIns.apply(state, method, arguments);
    if (result == null && Classes.isJdk(method.owner())) {
      result = invokeJdk(state, method, arguments);
    } else if (result == null && isWorthRunning(method)) {
      result = machine.host.invokeHelper(state, method.ref(), arguments);
    }
    return result != null ? result : interpret(state, method, arguments);
  }

  /** A helper that takes and gives plain data can run at full speed, whatever it uses inside. */
  private boolean isWorthRunning(Method method) {
    return !method.isPlatform()
        && !method.is(ACC_NATIVE)
        && !machine.classes.code(method).isStraight()
        && RETURNS_DATA.matcher(method.node().desc).matches();
  }

  private @Nullable Value invokeJdk(State state, Method method, List<Value> arguments) {
    MemberRef ref = method.ref();
    boolean open = method.is(ACC_PUBLIC) && HostCalls.isAccessible(method.owner());
    // Collections and streams are interpreted, since they may come to hold symbolic values.
    boolean container =
        !HostCalls.constructs(method.owner()) || StandIns.instanceClass(method.owner()).isPresent();
    if (open
        && (!container
            || RETURNS_DATA.matcher(ref.descriptor()).matches()
            || HostCollections.isFactory(ref))) {
      Value result = machine.host.invoke(state, INVOKESTATIC, ref, arguments, 0);
      if (result != null) {
        return result;
      }
    }
    Method model = StandIns.find(machine.classes, method);
    if (model != null) {
      return interpret(state, model, arguments);
    }
    if (ref.owner().equals("java/util/List") && ref.name().equals("of")) {
      return collections.listOf(state, ref, arguments);
    }
    if (Texts.makesText(ref)) {
      Value text =
          open
              ? machine.host.invoke(state, INVOKESTATIC, ref, arguments, Bootstraps.WIDEST_TEXT)
              : null;
      if (text != null || skipsText(state, ref, arguments)) {
        return text == null ? Opaque.TEXT : text;
      }
      if (!container) {
        throw new Unsupported(
            "A call to " + method.show() + " that depends on the input and may throw");
      }
    }
    boolean isCharacter = method.owner() == Character.class;
    if (!open || container || (INTEGRAL.matcher(ref.descriptor()).matches() && !isCharacter)) {
      return null;
    }
    Value result =
        machine.host.invoke(
            state, INVOKESTATIC, ref, arguments, isCharacter ? Character.SIZE : WIDEST_CALL);
    boolean realMath =
        ref.owner().endsWith("Math")
            && (ref.descriptor().endsWith("D") || ref.descriptor().endsWith("F"));
    return result == null && realMath ? Opaque.REAL : result;
  }

  private boolean skipsText(State state, MemberRef ref, List<Value> arguments) {
    return Texts.makesText(ref) && machine.texts.skip(state, ref, arguments);
  }

  Value interpret(State state, Method method, List<Value> arguments) {
    if (method.is(ACC_NATIVE | ACC_ABSTRACT)) {
      throw new Unsupported("A call to " + method.show() + ", which has no bytecode,");
    }
    if (machine.classes.code(method).running > 0) {
      machine.termination.beforeRecursion(state);
    }
    return Activation.call(machine, state, method, arguments);
  }
}
