package dev.qubake.processor.bytecode.guard;

import java.util.Locale;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;

/** Gives String's methods the root locale and UTF-8 where they would use the machine's defaults. */
public final class Portable {
  private static final String STRING = "java/lang/String";

  private Portable() {}

  @SuppressWarnings("AnnotateFormatMethod") // Only rewritten code calls it.
  public static String format(String format, Object... arguments) {
    return String.format(Locale.ROOT, format, arguments);
  }

  /** Changes a call in place, and returns the code that must run just before it. */
  static InsnList rewrite(MethodInsnNode call) {
    InsnList before = new InsnList();
    if (!call.owner.equals(STRING)) {
      return before;
    }
    switch (call.name + call.desc) {
      case "toLowerCase()Ljava/lang/String;", "toUpperCase()Ljava/lang/String;" ->
          append(call, before, "java/util/Locale", "ROOT", "Ljava/util/Locale;");
      case "getBytes()[B", "<init>([B)V", "<init>([BII)V" ->
          append(
              call,
              before,
              "java/nio/charset/StandardCharsets",
              "UTF_8",
              "Ljava/nio/charset/Charset;");
      case "format(Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/String;",
          "formatted([Ljava/lang/Object;)Ljava/lang/String;" -> {
        call.setOpcode(Opcodes.INVOKESTATIC);
        call.owner = Emit.PORTABLE;
        call.name = "format";
        call.desc = "(Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/String;";
      }
      default -> {}
    }
    return before;
  }

  private static void append(
      MethodInsnNode call, InsnList before, String owner, String field, String type) {
    before.add(new FieldInsnNode(Opcodes.GETSTATIC, owner, field, type));
    call.desc = call.desc.replace(")", type + ")");
  }
}
