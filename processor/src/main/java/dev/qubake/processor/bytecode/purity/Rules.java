package dev.qubake.processor.bytecode.purity;

import dev.qubake.processor.bytecode.classes.Classes;
import dev.qubake.processor.bytecode.classes.Jdk;
import dev.qubake.processor.bytecode.classes.Names;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Judges single instructions. The check before running and the traps set for running both ask here,
 * so whatever the first misses the second still stops.
 */
public final class Rules {
  /** An access to a static field that is pure only while the field's class is being initialised. */
  public record InitialiserOnly(String owner, Impurity otherwise) {}

  private static final Set<String> BOOTSTRAPS =
      Set.of(
          "java/lang/invoke/LambdaMetafactory",
          "java/lang/invoke/StringConcatFactory",
          "java/lang/runtime/ObjectMethods",
          "java/lang/runtime/SwitchBootstraps");

  private static final Pattern ANONYMOUS = Pattern.compile("\\$\\d+$");

  private final Classes classes;
  private final ImpureFields impureFields;

  public Rules(Classes classes) {
    this.classes = classes;
    this.impureFields = new ImpureFields(classes);
  }

  public Classes classes() {
    return classes;
  }

  /** Returns why an instruction must never run, or null if it may. */
  public @Nullable Impurity impurity(AbstractInsnNode instruction) {
    if (instruction instanceof MethodInsnNode call) {
      return ofCall(call);
    }
    if (instruction instanceof FieldInsnNode field && field.getOpcode() == Opcodes.GETSTATIC) {
      return ofRead(field);
    }
    if (instruction instanceof FieldInsnNode field && field.getOpcode() == Opcodes.GETFIELD) {
      // The body of an enum constant names the enum's fields as its own.
      return ofChanged(ANONYMOUS.matcher(field.owner).replaceFirst(""), field.name);
    }
    if (instruction instanceof InvokeDynamicInsnNode dynamic
        && !BOOTSTRAPS.contains(dynamic.bsm.getOwner())) {
      return new Impurity(
          "links a call through " + Names.type(dynamic.bsm.getOwner()) + ", which uses reflection",
          "Write this part in Java or Kotlin");
    }
    return null;
  }

  /** Returns the JDK class whose method a call names, perhaps through a subclass, or null. */
  public @Nullable String jdkOwner(MethodInsnNode call) {
    if (Jdk.owns(call.owner)) {
      return call.owner;
    }
    Classes.Method method = classes.method(call.owner, call.name, call.desc);
    return method != null && Jdk.owns(method.owner().name) ? method.owner().name : null;
  }

  private @Nullable Impurity ofCall(MethodInsnNode call) {
    String jdkOwner = jdkOwner(call);
    if (jdkOwner != null) {
      return JdkPolicy.check(jdkOwner, call.name, call.desc);
    }
    Classes.Method method = classes.method(call.owner, call.name, call.desc);
    return method != null && (method.node().access & Opcodes.ACC_NATIVE) != 0
        ? new Impurity(
            "calls " + Names.member(call.owner, call.name) + ", which is native code",
            "Write it in Java")
        : null;
  }

  private @Nullable Impurity ofRead(FieldInsnNode read) {
    Classes.Field field = Jdk.owns(read.owner) ? null : classes.field(read.owner, read.name);
    String owner = field == null ? read.owner : field.owner().name;
    if (Jdk.owns(owner)) {
      return JdkPolicy.check(owner, read.name, read.desc);
    }
    Impurity skipped = impureFields.of(owner, read.name);
    return skipped == null
        ? ofChanged(owner, read.name)
        : new Impurity(
            "reads " + Names.member(owner, read.name) + ", whose initialiser " + skipped.cause(),
            skipped.remedy());
  }

  private @Nullable Impurity ofChanged(String owner, String field) {
    String writer = classes.source().writerOf(owner, field);
    return writer == null
        ? null
        : new Impurity(
            "reads " + Names.member(owner, field) + ", which " + writer + " changes",
            "Fill it only in its own class's static initialiser, and change copies elsewhere");
  }

  /** Removes from an unsliced class the impure field initialisers that nothing else depends on. */
  public void skipImpureFields(ClassNode node) {
    impureFields.remove(node);
  }

  /** Returns the condition on a write to a static field or a read of a mutable one, or null. */
  public @Nullable InitialiserOnly initialiserOnly(FieldInsnNode access) {
    boolean writes = access.getOpcode() == Opcodes.PUTSTATIC;
    if (!writes && (access.getOpcode() != Opcodes.GETSTATIC || Jdk.owns(access.owner))) {
      return null;
    }
    Classes.Field field = classes.field(access.owner, access.name);
    // Compilers keep caches, such as the tables of enum switches, in synthetic fields.
    if (field == null || (field.node().access & Opcodes.ACC_SYNTHETIC) != 0) {
      return null;
    }
    String owner = field.owner().name;
    String name = Names.member(owner, access.name);
    if (writes) {
      return new InitialiserOnly(owner, Impurity.writes(name));
    }
    return (field.node().access & Opcodes.ACC_FINAL) != 0 || classes.isLibrary(owner)
        ? null
        : new InitialiserOnly(
            owner,
            new Impurity(
                "reads " + name + ", which is not final",
                "Make it final, or pass the value as a parameter"));
  }

  /** Returns the call that a lambda or method reference makes, or null for any other call site. */
  public static @Nullable MethodInsnNode lambdaTarget(InvokeDynamicInsnNode dynamic) {
    if (!dynamic.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")) {
      return null;
    }
    Handle target = (Handle) dynamic.bsmArgs[1];
    int opcode =
        switch (target.getTag()) {
          case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
          case Opcodes.H_INVOKEVIRTUAL -> Opcodes.INVOKEVIRTUAL;
          case Opcodes.H_INVOKEINTERFACE -> Opcodes.INVOKEINTERFACE;
          default -> Opcodes.INVOKESPECIAL;
        };
    return new MethodInsnNode(
        opcode, target.getOwner(), target.getName(), target.getDesc(), target.isInterface());
  }
}
