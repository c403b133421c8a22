package dev.qubake.processor.logic.execute;

import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IINC;
import static org.objectweb.asm.Opcodes.INSTANCEOF;
import static org.objectweb.asm.Opcodes.INVOKEDYNAMIC;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.LDC;
import static org.objectweb.asm.Opcodes.LOOKUPSWITCH;
import static org.objectweb.asm.Opcodes.MULTIANEWARRAY;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.NEWARRAY;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.TABLESWITCH;
import static org.objectweb.asm.Opcodes.V1_5;

import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Assembles instructions separated by semicolons. {@code name:} is a label, and the labels {@code
 * try} and {@code catch} enclose a range whose handler is the second.
 */
final class Assembler {
  static final String NAME = "Assembled";

  /** Private methods for the programs to call, one a line. */
  static final String HELPERS =
      """
      toByte (I)B ILOAD 0;IRETURN
      same (F)F FLOAD 0;FRETURN
      same (D)D DLOAD 0;DRETURN
      same ([I)[I ALOAD 0;ARETURN
      <init> ()V ALOAD 0;INVOKESPECIAL java/lang/Object <init> ()V;RETURN""";

  private final MethodVisitor method;
  private final Map<String, Label> labels = new HashMap<>();

  private Assembler(MethodVisitor method) {
    this.method = method;
  }

  /** Returns a class with a public method (IIJJ)J for each program, which leaves its result. */
  static byte[] assemble(int version, Map<String, String> programs) {
    ClassWriter writer =
        new ClassWriter(version > V1_5 ? ClassWriter.COMPUTE_FRAMES : ClassWriter.COMPUTE_MAXS);
    writer.visit(version, ACC_PUBLIC, NAME, null, "java/lang/Object", null);
    writer.visitField(0, "field", "S", null, null);
    writer.visitField(ACC_STATIC, "count", "I", null, null);
    for (String helper : HELPERS.split("\n")) {
      String[] parts = helper.split(" ", 3);
      int access = ACC_PRIVATE | (parts[0].equals("<init>") ? 0 : ACC_STATIC);
      new Assembler(writer.visitMethod(access, parts[0], parts[1], null, null)).write(parts[2]);
    }
    programs.forEach(
        (name, code) ->
            new Assembler(writer.visitMethod(ACC_PUBLIC | ACC_STATIC, name, "(IIJJ)J", null, null))
                .write(code.matches(".*(RETURN|RET \\d)") ? code : code + ";LRETURN"));
    return writer.toByteArray();
  }

  private void write(String code) {
    if (code.contains("try:")) {
      method.visitTryCatchBlock(label("try"), label("catch"), label("catch"), null);
    }
    for (String instruction : code.split(";+")) {
      if (instruction.endsWith(":")) {
        method.visitLabel(label(instruction.replace(":", "")));
      } else {
        write(instruction.split(" "));
      }
    }
    method.visitMaxs(0, 0);
  }

  private void write(String[] words) {
    int opcode = opcode(words[0]);
    switch (opcode) {
      case BIPUSH, SIPUSH, NEWARRAY -> method.visitIntInsn(opcode, Integer.parseInt(words[1]));
      case LDC -> method.visitLdcInsn(constant(words[1]));
      case IINC -> method.visitIincInsn(Integer.parseInt(words[1]), Integer.parseInt(words[2]));
      case TABLESWITCH ->
          method.visitTableSwitchInsn(-1, 0, label(words[1]), label(words[2]), label(words[3]));
      case LOOKUPSWITCH ->
          method.visitLookupSwitchInsn(
              label(words[1]), new int[] {-2, 99}, new Label[] {label(words[2]), label(words[3])});
      case GETSTATIC, PUTSTATIC, GETFIELD, PUTFIELD ->
          method.visitFieldInsn(opcode, words[1], words[2], words[3]);
      case INVOKEVIRTUAL, INVOKESPECIAL, INVOKESTATIC, INVOKEINTERFACE ->
          method.visitMethodInsn(opcode, words[1], words[2], words[3], opcode == INVOKEINTERFACE);
      case INVOKEDYNAMIC -> referToReverse();
      case NEW, ANEWARRAY, CHECKCAST, INSTANCEOF -> method.visitTypeInsn(opcode, words[1]);
      case MULTIANEWARRAY -> method.visitMultiANewArrayInsn(words[1], Integer.parseInt(words[2]));
      default -> {
        if (words.length == 1) {
          method.visitInsn(opcode);
        } else if (Character.isDigit(words[1].charAt(0))) {
          method.visitVarInsn(opcode, Integer.parseInt(words[1]));
        } else {
          method.visitJumpInsn(opcode, label(words[1]));
        }
      }
    }
  }

  private void referToReverse() {
    String factory =
        "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/CallSite;";
    Type type = Type.getMethodType("(I)I");
    method.visitInvokeDynamicInsn(
        "applyAsInt",
        "()Ljava/util/function/IntUnaryOperator;",
        new Handle(
            H_INVOKESTATIC, "java/lang/invoke/LambdaMetafactory", "metafactory", factory, false),
        type,
        new Handle(H_INVOKESTATIC, "java/lang/Integer", "reverse", "(I)I", false),
        type);
  }

  private static Object constant(String text) {
    return switch (text.charAt(text.length() - 1)) {
      case 'L' -> Long.valueOf(text.replace("L", ""));
      case 'f' -> Float.valueOf(text);
      case 'd' -> Double.valueOf(text);
      default -> Character.isDigit(text.charAt(0)) ? Integer.valueOf(text) : text;
    };
  }

  private static int opcode(String name) {
    try {
      return Opcodes.class.getField(name).getInt(null);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }

  private Label label(String name) {
    return labels.computeIfAbsent(name, unused -> new Label());
  }
}
