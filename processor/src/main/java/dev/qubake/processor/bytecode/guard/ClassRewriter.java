package dev.qubake.processor.bytecode.guard;

import dev.qubake.processor.bytecode.classes.Names;
import dev.qubake.processor.bytecode.purity.Rules;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Tag;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Turns a class into one that runs under the {@link Guard}. */
final class ClassRewriter {
  /** Starts the name of each method that was added, which call chains leave out. */
  static final String BRIDGE = "qubake$call";

  private ClassRewriter() {}

  /** Returns the guarded bytes of a class, given a supplier of its tree with expanded frames. */
  static byte[] rewrite(Rules rules, Supplier<ClassNode> trees) {
    Set<String> lean = new HashSet<>();
    while (true) {
      ClassNode node = trees.get();
      rules.skipImpureFields(node);
      // A finalizer would run later, on another thread.
      node.methods.removeIf(method -> method.name.equals("finalize") && method.desc.equals("()V"));
      bridgeMethodReferences(rules, node);
      for (MethodNode method : node.methods) {
        if (method.instructions.size() > 0) {
          new MethodRewriter(rules, node, method).rewrite(lean.contains(method.name + method.desc));
        }
      }
      try {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        node.accept(writer);
        return writer.toByteArray();
      } catch (MethodTooLargeException e) {
        if (!lean.add(e.getMethodName() + e.getDescriptor())) {
          throw new Refusal(
              Tag.UNSUPPORTED,
              "There is no room to count steps in %s, which is at the JVM's limit of 64 KiB of code. Split it."
                  .formatted(Names.member(node.name, e.getMethodName())));
        }
      }
    }
  }

  /** Turns references such as {@code list::add} into calls, which can be guarded. */
  private static void bridgeMethodReferences(Rules rules, ClassNode node) {
    boolean inInterface = (node.access & Opcodes.ACC_INTERFACE) != 0;
    for (MethodNode method : List.copyOf(node.methods)) {
      for (AbstractInsnNode instruction : method.instructions) {
        if (!(instruction instanceof InvokeDynamicInsnNode dynamic)) {
          continue;
        }
        MethodInsnNode target = Rules.lambdaTarget(dynamic);
        if (target == null) {
          continue;
        }
        Lambda.expose(dynamic);
        if (rules.jdkOwner(target) != null || rules.impurity(target) != null) {
          Type[] captured = Type.getArgumentTypes(dynamic.desc);
          Type receiver = captured.length > 0 ? captured[0] : Type.getObjectType(target.owner);
          String suffix = Lambda.bridgeSuffix((Handle) dynamic.bsmArgs[1]);
          MethodNode bridge = bridge(BRIDGE + node.methods.size() + suffix, target, receiver);
          node.methods.add(bridge);
          dynamic.bsmArgs[1] =
              new Handle(Opcodes.H_INVOKESTATIC, node.name, bridge.name, bridge.desc, inInterface);
        }
      }
    }
  }

  /** Returns a static method that makes one call, taking its receiver, if any, first. */
  static MethodNode bridge(String name, MethodInsnNode call, Type receiver) {
    boolean constructs = call.name.equals("<init>");
    List<Type> parameters = new ArrayList<>(List.of(Type.getArgumentTypes(call.desc)));
    if (call.getOpcode() != Opcodes.INVOKESTATIC && !constructs) {
      parameters.add(0, receiver);
    }
    Type result = constructs ? Type.getObjectType(call.owner) : Type.getReturnType(call.desc);
    MethodNode bridge =
        new MethodNode(
            Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC,
            name,
            Type.getMethodDescriptor(result, parameters.toArray(new Type[0])),
            null,
            null);
    if (constructs) {
      bridge.visitTypeInsn(Opcodes.NEW, call.owner);
      bridge.visitInsn(Opcodes.DUP);
    }
    for (Type parameter : parameters) {
      bridge.visitVarInsn(parameter.getOpcode(Opcodes.ILOAD), bridge.maxLocals);
      bridge.maxLocals += parameter.getSize();
    }
    bridge.visitMethodInsn(call.getOpcode(), call.owner, call.name, call.desc, call.itf);
    bridge.visitInsn(result.getOpcode(Opcodes.IRETURN));
    return bridge;
  }
}
