package dev.qubake.processor.bytecode.guard;

import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/**
 * What a lambda object of a world is made of.
 *
 * @param target the method that it calls, as the original class file names it
 * @param captured the values that go before the call's own arguments
 */
public record Lambda(Handle target, List<@Nullable Object> captured) {
  private static final Handle SERIALIZING_FACTORY =
      new Handle(
          Opcodes.H_INVOKESTATIC,
          "java/lang/invoke/LambdaMetafactory",
          "altMetafactory",
          "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite;",
          false);

  /** Takes a lambda apart, or returns null if the object is none or was made by the JDK. */
  public static @Nullable Lambda of(Object object) {
    if (!World.defined(object) || !object.getClass().isHidden()) {
      return null;
    }
    SerializedLambda parts;
    try {
      Method replace = object.getClass().getDeclaredMethod("writeReplace");
      replace.setAccessible(true);
      parts = (SerializedLambda) replace.invoke(object);
    } catch (ReflectiveOperationException e) {
      return null;
    }
    List<@Nullable Object> captured = new ArrayList<>();
    for (int i = 0; i < parts.getCapturedArgCount(); i++) {
      captured.add(parts.getCapturedArg(i));
    }
    String name = parts.getImplMethodName();
    if (name.startsWith(ClassRewriter.BRIDGE)) {
      byte[] encoded = HexFormat.of().parseHex(name.substring(name.lastIndexOf('$') + 1));
      String[] words = new String(encoded, StandardCharsets.UTF_8).split("\\.");
      return new Lambda(handle(Integer.parseInt(words[0]), words[1], words[2], words[3]), captured);
    }
    return new Lambda(
        handle(
            parts.getImplMethodKind(), parts.getImplClass(), name, parts.getImplMethodSignature()),
        captured);
  }

  private static Handle handle(int tag, String owner, String name, String descriptor) {
    return new Handle(tag, owner, name, descriptor, tag == Opcodes.H_INVOKEINTERFACE);
  }

  /** Returns the end of a bridge's name, from which {@link #of} recovers what it stands for. */
  static String bridgeSuffix(Handle target) {
    String words =
        String.join(
            ".",
            Integer.toString(target.getTag()),
            target.getOwner(),
            target.getName(),
            target.getDesc());
    return "$" + HexFormat.of().formatHex(words.getBytes(StandardCharsets.UTF_8));
  }

  /** Makes a call site's lambdas serializable, which is the one public way to look inside them. */
  static void expose(InvokeDynamicInsnNode site) {
    int flags = site.bsmArgs.length > 3 ? (Integer) site.bsmArgs[3] : 0;
    site.bsm = SERIALIZING_FACTORY;
    site.bsmArgs = Arrays.copyOf(site.bsmArgs, Math.max(4, site.bsmArgs.length));
    site.bsmArgs[3] = flags | LambdaMetafactory.FLAG_SERIALIZABLE;
  }
}
