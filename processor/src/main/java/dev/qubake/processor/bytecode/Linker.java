package dev.qubake.processor.bytecode;

import dev.qubake.processor.bytecode.classes.Classes;
import dev.qubake.processor.bytecode.classes.Jdk;
import dev.qubake.processor.bytecode.classes.Names;
import dev.qubake.processor.bytecode.guard.Runner;
import dev.qubake.processor.bytecode.purity.Impurity;
import dev.qubake.processor.bytecode.purity.Rules;
import dev.qubake.processor.model.MemberRef;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Tag;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Finds the members of a world's classes, private ones too. Use it only within a run. */
final class Linker {
  /** A method or constructor that takes all its operands in one array. */
  record Target(MethodType type, MethodHandle spreader) {
    @Nullable Object call(@Nullable Object[] operands) throws Throwable {
      return (Object) spreader.invokeExact(operands);
    }
  }

  private record Call(int opcode, MemberRef method) {}

  private final Rules rules;
  private final Runner runner;
  private final Map<Call, Target> targets = new HashMap<>();
  private final Map<MemberRef, MethodHandle> getters = new HashMap<>();

  Linker(Rules rules, Runner runner) {
    this.rules = rules;
    this.runner = runner;
  }

  Class<?> load(String internalName) throws ClassNotFoundException {
    return Class.forName(internalName.replace('/', '.'), false, runner.loader());
  }

  Target method(int opcode, MemberRef method) throws ReflectiveOperationException {
    Call call = new Call(opcode, method);
    Target target = targets.get(call);
    if (target == null) {
      MethodHandle handle = link(opcode, method).asFixedArity();
      MethodType type = handle.type();
      target =
          new Target(
              type,
              handle.asType(type.generic()).asSpreader(Object[].class, type.parameterCount()));
      targets.put(call, target);
    }
    return target;
  }

  private MethodHandle link(int opcode, MemberRef method) throws ReflectiveOperationException {
    Class<?> owner = load(method.owner());
    MethodInsnNode call =
        new MethodInsnNode(
            opcode, method.owner(), method.name(), method.descriptor(), owner.isInterface());
    boolean constructs = method.name().equals("<init>");
    if (Jdk.owns(method.owner()) && !isOpen(owner, method)) {
      throw closed(method);
    }
    refuse(rules.impurity(call));
    if (rules.jdkOwner(call) != null) {
      if (opcode == Opcodes.INVOKESPECIAL && !constructs) {
        throw closed(method);
      }
      return runner.bridge(call);
    }
    Classes.Method found = rules.classes().method(call.owner, call.name, call.desc);
    Class<?> declaring = found == null || constructs ? owner : load(found.owner().name);
    MethodType type = MethodType.fromMethodDescriptorString(call.desc, runner.loader());
    MethodHandles.Lookup lookup = MethodHandles.privateLookupIn(declaring, MethodHandles.lookup());
    if (constructs) {
      return lookup.findConstructor(declaring, type);
    }
    return switch (opcode) {
      case Opcodes.INVOKESTATIC -> lookup.findStatic(declaring, call.name, type);
      case Opcodes.INVOKESPECIAL -> lookup.findSpecial(declaring, call.name, type, declaring);
      default -> lookup.findVirtual(declaring, call.name, type);
    };
  }

  private boolean isOpen(Class<?> owner, MemberRef method) {
    if (owner.isArray()) {
      return true;
    }
    Classes.Method found =
        rules.classes().method(method.owner(), method.name(), method.descriptor());
    return Modifier.isPublic(owner.getModifiers())
        && owner.getModule().isExported(owner.getPackageName())
        && (found == null || Modifier.isPublic(found.node().access));
  }

  /** Returns a field's getter, which takes the instance unless the field is static. */
  MethodHandle getter(MemberRef field) throws ReflectiveOperationException {
    MethodHandle getter = getters.get(field);
    if (getter == null) {
      getter = findGetter(field);
      getters.put(field, getter);
    }
    return getter;
  }

  private MethodHandle findGetter(MemberRef ref) throws ReflectiveOperationException {
    Classes.Field field = rules.classes().field(ref.owner(), ref.name());
    if (field == null) {
      throw Classes.missing(Names.member(ref.owner(), ref.name()), "");
    }
    ClassNode declaring = field.owner();
    boolean isStatic = Modifier.isStatic(field.node().access);
    boolean inJdk = Jdk.owns(declaring.name);
    if (inJdk && ref.name().equals("$assertionsDisabled")) {
      return MethodHandles.constant(boolean.class, true);
    }
    if (inJdk && !(Modifier.isPublic(field.node().access) && Modifier.isPublic(declaring.access))) {
      throw closed(ref);
    }
    if (isStatic) {
      FieldInsnNode read =
          new FieldInsnNode(Opcodes.GETSTATIC, ref.owner(), ref.name(), field.node().desc);
      Rules.InitialiserOnly only = rules.initialiserOnly(read);
      refuse(only == null ? rules.impurity(read) : only.otherwise());
    }
    Class<?> owner = load(declaring.name);
    Class<?> type =
        MethodType.fromMethodDescriptorString("()" + field.node().desc, runner.loader())
            .returnType();
    MethodHandles.Lookup lookup =
        inJdk
            ? MethodHandles.publicLookup()
            : MethodHandles.privateLookupIn(owner, MethodHandles.lookup());
    return isStatic
        ? lookup.findStaticGetter(owner, ref.name(), type)
        : lookup.findGetter(owner, ref.name(), type);
  }

  private static void refuse(@Nullable Impurity impurity) {
    if (impurity != null) {
      throw impurity.at("");
    }
  }

  private static Refusal closed(MemberRef member) {
    return new Refusal(
        Tag.UNSUPPORTED,
        "The code needs %s, which is internal to the JDK. Write that step in plain arithmetic."
            .formatted(Names.member(member.owner(), member.name())));
  }
}
