package dev.qubake.processor.logic.execute;

import static org.objectweb.asm.Opcodes.H_INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.H_INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.H_NEWINVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;

import dev.qubake.processor.logic.execute.Value.Box;
import dev.qubake.processor.logic.execute.Value.Host;
import dev.qubake.processor.logic.execute.Value.Lambda;
import dev.qubake.processor.logic.execute.Value.Opaque;
import dev.qubake.processor.model.MemberRef;
import java.io.Serializable;
import java.lang.invoke.LambdaMetafactory;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/**
 * Calls lambdas and method references, converting between the interface's types and the target's.
 */
final class Lambdas {
  private static final Type OBJECT = Type.getType(Object.class);

  /** The place of altMetafactory's flags among its arguments. */
  private static final int FLAGS = 3;

  private final Machine machine;

  Lambdas(Machine machine) {
    this.machine = machine;
  }

  /** Returns what a call site of LambdaMetafactory makes. */
  Lambda create(InvokeDynamicInsnNode site, List<Value> captured) {
    List<Class<?>> interfaces = new ArrayList<>();
    interfaces.add(machine.classes.load(Type.getReturnType(site.desc).getInternalName()));
    int flags = site.bsmArgs.length > FLAGS ? (Integer) site.bsmArgs[FLAGS] : 0;
    if ((flags & LambdaMetafactory.FLAG_SERIALIZABLE) != 0) {
      interfaces.add(Serializable.class);
    }
    int markers =
        (flags & LambdaMetafactory.FLAG_MARKERS) == 0 ? 0 : (Integer) site.bsmArgs[FLAGS + 1];
    for (int i = 0; i < markers; i++) {
      interfaces.add(machine.classes.load(((Type) site.bsmArgs[FLAGS + 2 + i]).getInternalName()));
    }
    return new Lambda(interfaces, (Handle) site.bsmArgs[1], captured);
  }

  /** Returns the value of a real object of a hidden class. */
  Value fromHost(Object object) {
    var parts = dev.qubake.processor.bytecode.guard.Lambda.of(object);
    if (parts == null) {
      return new Host(object);
    }
    List<Type> types = operandTypes(parts.target());
    List<Value> captured = new ArrayList<>();
    for (Object value : parts.captured()) {
      captured.add(
          machine.memory.fromHost(value, types.get(captured.size()).getDescriptor().charAt(0)));
    }
    return new Lambda(List.of(object.getClass().getInterfaces()), parts.target(), captured);
  }

  Value invoke(State state, Lambda lambda, String descriptor, List<Value> arguments) {
    Handle target = lambda.target();
    List<Type> wanted = operandTypes(target);
    Type[] given = Type.getArgumentTypes(descriptor);
    List<Value> operands = new ArrayList<>(lambda.captured());
    for (int i = 0; i < given.length; i++) {
      operands.add(convert(state, arguments.get(i), given[i], wanted.get(operands.size())));
    }
    MemberRef ref = new MemberRef(target.getOwner(), target.getName(), target.getDesc());
    if (target.getTag() == H_NEWINVOKESPECIAL) {
      operands.add(0, machine.calls.allocate(state, machine.classes.load(ref.owner())));
      return machine.calls.construct(state, ref, operands);
    }
    int opcode =
        switch (target.getTag()) {
          case H_INVOKESTATIC -> INVOKESTATIC;
          case H_INVOKESPECIAL -> INVOKESPECIAL;
          case H_INVOKEINTERFACE -> INVOKEINTERFACE;
          default -> INVOKEVIRTUAL;
        };
    Value result = machine.calls.invoke(state, opcode, ref, operands);
    Type returned = Type.getReturnType(descriptor);
    return returned.getSort() == Type.VOID
        ? Value.NONE
        : convert(state, result, Type.getReturnType(target.getDesc()), returned);
  }

  private static List<Type> operandTypes(Handle target) {
    List<Type> types = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
    if (target.getTag() != H_INVOKESTATIC && target.getTag() != H_NEWINVOKESPECIAL) {
      types.add(0, OBJECT);
    }
    return types;
  }

  private Value convert(State state, Value value, Type from, Type to) {
    Primitive source = Primitive.find(from);
    Primitive target = Primitive.find(to);
    if (target == null) {
      return source == null ? value : new Box(source, value);
    }
    Value plain =
        source != null
            ? value
            : machine.merger.map(
                machine.references.nonNull(state, value), box -> ((Box) box).content());
    return source == target || (plain instanceof Opaque && target.isReal())
        ? plain
        : machine.reals.convert(plain, target);
  }
}
