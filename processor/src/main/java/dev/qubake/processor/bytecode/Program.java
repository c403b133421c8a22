package dev.qubake.processor.bytecode;

import dev.qubake.processor.bytecode.classes.ClassSource;
import dev.qubake.processor.bytecode.classes.Classes;
import dev.qubake.processor.bytecode.classes.Names;
import dev.qubake.processor.bytecode.guard.Runner;
import dev.qubake.processor.bytecode.purity.PurityCheck;
import dev.qubake.processor.bytecode.purity.Rules;
import dev.qubake.processor.model.Evaluator;
import dev.qubake.processor.model.Limit;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.MemberRef;
import dev.qubake.processor.model.Port;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Signature;
import dev.qubake.processor.model.Tag;
import dev.qubake.processor.model.TruthTable;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;

/**
 * One member's code, and a private world to run it in. Whatever runs there is counted against the
 * limits and cannot reach impure code. Use a program on one thread at a time.
 */
public final class Program {
  private final Limits limits;
  private final Classes classes;
  private final Rules rules;
  private final Runner runner;
  private final Linker linker;
  private final Set<MemberRef> pure = new HashSet<>();

  public Program(ClassSource source, Limits limits) {
    this.limits = limits;
    this.classes = new Classes(source);
    this.rules = new Rules(classes);
    this.runner = new Runner(rules, limits);
    this.linker = new Linker(rules, runner);
  }

  /** Returns the program of the class files that a loader can see. */
  public static Program of(ClassLoader loader, Limits limits) {
    return new Program(ClassSource.of(loader), limits);
  }

  /** Returns a program of the same code in a new world, which another thread may use. */
  public Program fresh() {
    return new Program(classes.source(), limits);
  }

  /** Returns a class as it was compiled, or null if there is none. Do not modify it. */
  public @Nullable ClassNode classNode(String internalName) {
    return classes.node(internalName);
  }

  /** Refuses a method or field whose reachable code is impure. Runs nothing. */
  public void checkPure(MemberRef member) {
    if (!pure.contains(member)) {
      if (!isStatic(member)) {
        PurityCheck.run(rules, instanceField(member));
      }
      PurityCheck.run(rules, member);
      pure.add(member);
    }
  }

  /** Returns the value of an annotated field. */
  public @Nullable Object constant(MemberRef field) {
    checkPure(field);
    Object receiver = receiver(field);
    Object value = receiver == null ? readStatic(field) : readField(field, receiver);
    runner.checkSharedState();
    return value;
  }

  /** Returns a method as a function on packed bits. */
  public Evaluator evaluator(MemberRef method, Signature signature) {
    return packed(method, signature);
  }

  /** Runs a method on every input. */
  public TruthTable tabulate(MemberRef method, Signature signature) {
    if (signature.inputBits() > limits.get(Limit.TABLE_BITS)) {
      throw limits.exceeded(
          Limit.TABLE_BITS,
          "A table of this method would have " + signature.inputBits() + " input bits",
          "Narrow the parameters with @Bits");
    }
    return packed(method, signature).tabulate();
  }

  /** Returns the length of the array that a method returns when all its inputs are zero. */
  public int resultLength(MemberRef method, List<Port> parameters) {
    Signature signature = new Signature(parameters, Port.state(0));
    return Array.getLength(
        packed(method, signature).call(new long[signature.inputBits() / 64 + 1]));
  }

  private PackedMethod packed(MemberRef method, Signature signature) {
    checkPure(method);
    Object receiver = receiver(method);
    int opcode = receiver == null ? Opcodes.INVOKESTATIC : Opcodes.INVOKEVIRTUAL;
    Object target = Objects.requireNonNull(run(() -> linker.method(opcode, method)));
    return new PackedMethod(runner, (Linker.Target) target, receiver, signature);
  }

  /** Returns the Kotlin object or companion that a member belongs to, or null if it is static. */
  public @Nullable Object receiver(MemberRef member) {
    return isStatic(member) ? null : readStatic(instanceField(member));
  }

  private boolean isStatic(MemberRef member) {
    Classes.Method method = classes.method(member.owner(), member.name(), member.descriptor());
    if (method != null) {
      return Modifier.isStatic(method.node().access);
    }
    Classes.Field field = classes.field(member.owner(), member.name());
    if (field == null || member.descriptor().startsWith("(")) {
      throw Classes.missing(Names.member(member.owner(), member.name()), "");
    }
    return Modifier.isStatic(field.node().access);
  }

  /** An object's instance is in its own INSTANCE, and a companion's is on the enclosing class. */
  private MemberRef instanceField(MemberRef member) {
    String owner = member.owner();
    int nesting = owner.lastIndexOf('$');
    List<MemberRef> candidates =
        List.of(
            new MemberRef(owner, "INSTANCE", "L" + owner + ";"),
            new MemberRef(
                nesting < 0 ? owner : owner.substring(0, nesting),
                owner.substring(nesting + 1),
                "L" + owner + ";"));
    for (MemberRef candidate : candidates) {
      Classes.Field found = classes.field(candidate.owner(), candidate.name());
      FieldNode field = found == null ? null : found.node();
      if (field != null
          && Modifier.isStatic(field.access)
          && field.desc.equals(candidate.descriptor())) {
        return candidate;
      }
    }
    throw new Refusal(
        Tag.MEMBER,
        "%s needs an instance. Make it static, or in Kotlin put it at top level or in an object."
            .formatted(Names.member(owner, member.name())));
  }

  /** Returns the world's class of an internal name or array descriptor, not yet initialised. */
  public Class<?> load(String internalName) {
    return (Class<?>) Objects.requireNonNull(run(() -> linker.load(internalName)));
  }

  /** Returns a static field's value, boxed by its descriptor. */
  public @Nullable Object readStatic(MemberRef field) {
    return run(() -> linker.getter(field).invoke());
  }

  /** Returns an instance field's value, boxed by its descriptor. */
  public @Nullable Object readField(MemberRef field, Object instance) {
    return run(() -> linker.getter(field).invoke(instance));
  }

  /**
   * Runs one call instruction, and returns its result boxed by its descriptor.
   *
   * @param arguments the receiver, if any, and then the arguments; a constructor takes no receiver
   *     and returns the new object; an Integer may stand for any narrower primitive
   */
  public @Nullable Object invoke(int opcode, MemberRef method, @Nullable Object... arguments)
      throws Thrown {
    try {
      return runner.run(() -> call(linker.method(opcode, method), arguments), () -> "");
    } catch (InvocationTargetException e) {
      throw new Thrown(e);
    }
  }

  private static @Nullable Object call(Linker.Target target, @Nullable Object[] arguments)
      throws Throwable {
    @Nullable Object[] operands = new Object[arguments.length];
    for (int i = 0; i < operands.length; i++) {
      Class<?> type = target.type().parameterType(i);
      operands[i] = arguments[i];
      if (arguments[i] instanceof Integer value && "ZBCS".contains(type.descriptorString())) {
        operands[i] = Packing.box(type.descriptorString().charAt(0), value);
      }
    }
    return target.call(operands);
  }

  /** Returns whether an object can be reached from a static field, and so must not be changed. */
  public boolean isShared(Object object) {
    return runner.isShared(object);
  }

  private @Nullable Object run(Runner.Action action) {
    try {
      return runner.run(action, () -> "");
    } catch (InvocationTargetException e) {
      throw new Refusal(Tag.THROWS, "The code throws " + e.getMessage() + ". Make it complete.");
    }
  }
}
