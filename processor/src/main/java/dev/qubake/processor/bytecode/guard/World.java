package dev.qubake.processor.bytecode.guard;

import dev.qubake.processor.bytecode.classes.ClassFile;
import dev.qubake.processor.bytecode.classes.Jdk;
import dev.qubake.processor.bytecode.purity.Rules;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Loads one member's classes, guarded, with static state that no other member shares. */
public final class World extends ClassLoader implements Supplier<Guard> {
  /** Marks the world's frames in a stack trace. */
  static final String NAME = "qubake";

  private static final List<Class<?>> SUPPORT =
      List.of(Guard.class, Hooks.class, Portable.class, CountedText.class);

  /** Members often use the same library, whose rewritten form depends on nothing else. */
  private static final Map<ClassFile, byte[]> LIBRARIES =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final Rules rules;
  private final Guard guard;
  private int bridges;

  World(Rules rules, Guard guard) {
    super(NAME, getPlatformClassLoader());
    this.rules = rules;
    this.guard = guard;
    // Assertions are off, as in a JVM started without options, whatever the compiler's JVM has.
    clearAssertionStatus();
  }

  /** Returns whether an object's class is the user's or a library's, not an array or the JDK's. */
  static boolean defined(Object object) {
    return defined(object.getClass());
  }

  static boolean defined(@Nullable Class<?> type) {
    return type != null && type.getClassLoader() instanceof World && !type.isArray();
  }

  @Override
  public Guard get() {
    return guard;
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) {
      return loaded;
    }
    String internalName = name.replace('.', '/');
    if (Jdk.owns(internalName)) {
      return super.loadClass(name, resolve);
    }
    for (Class<?> support : SUPPORT) {
      if (support.getName().equals(name)) {
        return support;
      }
    }
    byte[] bytes = internalName.equals(Emit.HOLDER) ? holder() : guarded(internalName);
    return defineClass(name, bytes, 0, bytes.length);
  }

  private byte[] guarded(String name) throws ClassNotFoundException {
    ClassFile file = rules.classes().file(name);
    if (file == null || rules.classes().outline(name) == null) {
      throw new ClassNotFoundException(name);
    }
    byte[] bytes = LIBRARIES.get(file);
    if (bytes == null) {
      bytes =
          ClassRewriter.rewrite(
              rules,
              () -> Objects.requireNonNull(rules.classes().parse(name, ClassReader.EXPAND_FRAMES)));
      if (file.origin() == ClassFile.Origin.LIBRARY) {
        LIBRARIES.put(file, bytes);
      }
    }
    return bytes;
  }

  /** Returns a handle on a JDK method that is guarded as a call in the user's code would be. */
  MethodHandle bridge(MethodInsnNode call) throws ReflectiveOperationException {
    String name = Emit.HOLDER + bridges++;
    Type receiver = Type.getObjectType(call.owner);
    byte[] bytes =
        ClassRewriter.rewrite(
            rules,
            () -> {
              ClassNode node = new ClassNode();
              node.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, name, null, "java/lang/Object", null);
              node.methods.add(ClassRewriter.bridge(ClassRewriter.BRIDGE, call, receiver));
              return node;
            });
    Class<?> type = defineClass(null, bytes, 0, bytes.length);
    MethodNode bridge = ClassRewriter.bridge(ClassRewriter.BRIDGE, call, receiver);
    return MethodHandles.privateLookupIn(type, MethodHandles.lookup())
        .findStatic(type, bridge.name, MethodType.fromMethodDescriptorString(bridge.desc, this));
  }

  /**
   * Returns a class whose constant field holds the guard, so that the JIT can inline the checks.
   */
  private static byte[] holder() {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, Emit.HOLDER, null, "java/lang/Object", null);
    int constant = Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL;
    writer.visitField(constant, Emit.HOLDER_FIELD, Emit.GUARD_TYPE, null, null);
    MethodVisitor code = writer.visitMethod(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null);
    code.visitLdcInsn(Type.getObjectType(Emit.HOLDER));
    code.visitMethodInsn(
        Opcodes.INVOKEVIRTUAL,
        "java/lang/Class",
        "getClassLoader",
        "()Ljava/lang/ClassLoader;",
        false);
    code.visitMethodInsn(
        Opcodes.INVOKEINTERFACE, "java/util/function/Supplier", "get", "()" + Emit.OBJECT, true);
    code.visitTypeInsn(Opcodes.CHECKCAST, Emit.GUARD);
    code.visitFieldInsn(Opcodes.PUTSTATIC, Emit.HOLDER, Emit.HOLDER_FIELD, Emit.GUARD_TYPE);
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);
    return writer.toByteArray();
  }
}
