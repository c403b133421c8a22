package dev.qubake.processor.logic.execute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qubake.processor.model.Refusal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.Opcodes;

/**
 * Runs each opcode in a small assembled method {@code long f(int a, int b, long c, long d)}, whose
 * parameters are locals 0, 1, 2 and 4, and compares it with the JVM.
 */
class OpcodesTest {
  private static final String A = "ILOAD 0;";
  private static final String B = "ILOAD 1;";
  private static final String C = "LLOAD 2;";
  private static final String D = "LLOAD 4;";
  private static final String SMALL = A + "BIPUSH 28;ISHR;";
  private static final String FLOAT = SMALL + "I2F;LDC 1.5f;FDIV;";
  private static final String DOUBLE = SMALL + "I2D;LDC 0.3d;DMUL;";
  private static final String INDEX = B + "ICONST_3;IAND;";
  private static final String STRING_OR_NULL =
      "ICONST_4;ANEWARRAY java/lang/String;DUP;ICONST_1;LDC text;AASTORE;" + INDEX + "AALOAD;";
  private static final String TAKEN = " taken;LCONST_0;LRETURN;taken:;LCONST_1";

  /** Folds the two or more ints on the stack in a way that shows their order. */
  private static final String MIX = "ICONST_3;IMUL;ISUB;";

  @Test
  void leavesNoOpcodeOut() {
    List<String> all =
        Stream.of(Opcodes.class.getFields())
            .map(field -> field.getName())
            .filter(
                name ->
                    !name.matches(
                        "(ASM|V\\d|V_|SOURCE_|ACC_|T_|H_|F_).*|TOP|INTEGER|FLOAT|DOUBLE|LONG|NULL|UNINITIALIZED_THIS"))
            .toList();
    assertThat(Stream.concat(programs().keySet().stream(), Stream.of("PUTSTATIC", "JSR", "RET")))
        .containsExactlyInAnyOrderElementsOf(all);
    programs()
        .forEach((opcode, code) -> assertThat(code + ";" + Assembler.HELPERS).contains(opcode));
  }

  @TestFactory
  Stream<DynamicTest> matchesTheJvm(@TempDir Path directory) throws Exception {
    Class<?> type =
        GeneratedClasses.define(
            directory, Assembler.NAME, Assembler.assemble(Opcodes.V17, programs()));
    return Subject.all(type)
        .map(
            subject ->
                DynamicTest.dynamicTest(
                    subject.ref().name(), () -> assertThat(subject.check().warnings()).isEmpty()));
  }

  @Test
  void refusesStaticWritesAndSubroutines(@TempDir Path directory) throws Exception {
    Map<String, String> programs =
        Map.of(
            "write",
            A + "PUTSTATIC Assembled count I;LCONST_0",
            "subroutine",
            "JSR sub;LCONST_0;LRETURN;sub:;ASTORE 6;RET 6");
    Class<?> type =
        GeneratedClasses.define(
            directory, Assembler.NAME, Assembler.assemble(Opcodes.V1_5, programs));
    assertThatThrownBy(() -> Subject.of(type, "write").check())
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("count");
    assertThatThrownBy(() -> Subject.of(type, "subroutine").check())
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("subroutine in a class file");
  }

  /** Returns for each opcode some code that uses it and leaves a long on the stack. */
  private static Map<String, String> programs() {
    Map<String, String> all = new TreeMap<>();
    addValues(all);
    addArithmetic(all);
    addControl(all);
    addObjects(all);
    return all;
  }

  /** Adds a program for each opcode; a # in the template stands for the opcode. */
  private static void add(Map<String, String> all, String opcodes, String template) {
    for (String opcode : opcodes.split(" ")) {
      all.put(opcode, template.replace("#", opcode));
    }
  }

  private static void addValues(Map<String, String> all) {
    add(all, "NOP ILOAD", "NOP;" + A + "I2L");
    add(all, "ICONST_M1 ICONST_0 ICONST_1 ICONST_2 ICONST_3 ICONST_4 ICONST_5", "#;I2L");
    add(all, "LCONST_0 LCONST_1", "#");
    add(all, "FCONST_0 FCONST_1 FCONST_2", "#;F2L");
    add(all, "DCONST_0 DCONST_1", "#;D2L");
    add(all, "BIPUSH SIPUSH", "# -100;I2L");
    add(all, "LDC", "LDC 123456789;I2L;LDC 9876543210123L;LXOR");
    add(all, "ISTORE IINC", A + "ISTORE 6;IINC 6 -300;ILOAD 6;I2L");
    add(all, "LSTORE LLOAD", D + "LSTORE 0;LLOAD 0");
    add(all, "FSTORE FLOAD", FLOAT + "FSTORE 6;FLOAD 6;F2L");
    add(all, "DSTORE DLOAD", DOUBLE + "DSTORE 6;DLOAD 6;D2L");
    add(all, "ASTORE ALOAD ACONST_NULL", "ACONST_NULL;ASTORE 6;ALOAD 6;IFNULL" + TAKEN);
    add(all, "POP", A + B + "#;I2L");
    add(all, "POP2", C + D + "#;" + A + B + "#");
    add(all, "DUP", A + "#;" + MIX + "I2L");
    add(all, "SWAP", A + B + "#;" + MIX + "I2L");
    String four = A + B + C + "L2I;" + D + "L2I;#;" + MIX.repeat(4);
    add(all, "DUP_X1 DUP_X2", four + "I2L");
    add(all, "DUP2 DUP2_X1 DUP2_X2", four + MIX + "I2L");
  }

  private static void addArithmetic(Map<String, String> all) {
    add(all, "IADD ISUB IMUL ISHL ISHR IUSHR IAND IOR IXOR", A + B + "#;I2L");
    add(all, "LADD LSUB LMUL LAND LOR LXOR", C + D + "#");
    add(all, "LSHL LSHR LUSHR", C + B + "#");
    add(all, "IDIV IREM", B + "IFEQ zero;" + A + B + "#;I2L;LRETURN;zero:;LCONST_0");
    add(all, "LDIV LREM", D + "LCONST_0;LCMP;IFEQ zero;" + C + D + "#;LRETURN;zero:;LCONST_0");
    add(all, "INEG I2B I2C I2S", A + "#;I2L");
    add(all, "LNEG", C + "#");
    add(all, "I2L L2I", C + "L2I;I2L");
    add(all, "LCMP", C + D + "#;I2L");
    add(all, "FADD FSUB FMUL FDIV FREM", "LDC 1e9f;" + FLOAT + "#;F2L");
    add(all, "DADD DSUB DMUL DDIV DREM", "LDC 1e17d;" + DOUBLE + "#;D2L");
    add(all, "FNEG I2F F2I", FLOAT + "FNEG;LDC 1e9f;FMUL;F2I;I2L");
    add(all, "DNEG I2D D2I", DOUBLE + "DNEG;LDC 3e9d;DMUL;D2I;I2L");
    add(all, "L2F F2D D2L", SMALL + "I2L;BIPUSH 58;LSHL;LDC 123456789012345L;LOR;L2F;F2D;D2L");
    add(all, "L2D D2F F2L", SMALL + "I2L;BIPUSH 58;LSHL;LDC 123456789012345L;LOR;L2D;D2F;F2L");
    add(all, "FCMPL FCMPG", FLOAT + "DUP;FDIV;" + FLOAT + "#;I2L");
    add(all, "DCMPL DCMPG", DOUBLE + "DUP2;DDIV;" + DOUBLE + "#;I2L");
  }

  private static void addControl(Map<String, String> all) {
    add(all, "IFEQ IFNE IFLT IFGE IFGT IFLE", A + "#" + TAKEN);
    add(all, "IF_ICMPEQ IF_ICMPNE IF_ICMPLT IF_ICMPGE IF_ICMPGT IF_ICMPLE", A + B + "#" + TAKEN);
    add(all, "IF_ACMPEQ IF_ACMPNE", STRING_OR_NULL + "LDC text;#" + TAKEN);
    add(all, "IFNULL IFNONNULL", STRING_OR_NULL + "#" + TAKEN);
    add(
        all,
        "GOTO",
        INDEX
            + "ISTORE 1;GOTO test;body:;IINC 0 5;IINC 1 -1;test:;"
            + B
            + "IFGT body;"
            + A
            + "I2L");
    add(
        all,
        "TABLESWITCH LOOKUPSWITCH",
        A + "# other zero one;zero:;" + C + "LRETURN;one:;" + D + "LRETURN;other:;LCONST_1");
    add(
        all,
        "ATHROW",
        "try:;"
            + A
            + "IFLT fine;NEW java/lang/Exception;DUP;INVOKESPECIAL java/lang/Exception <init> ()V;#;catch:;POP;"
            + C
            + "LRETURN;fine:;"
            + D);
    add(all, "IRETURN INVOKESTATIC", A + "INVOKESTATIC Assembled toByte (I)B;I2L");
    add(all, "LRETURN", C + "#");
    add(all, "FRETURN", FLOAT + "INVOKESTATIC Assembled same (F)F;F2L");
    add(all, "DRETURN", DOUBLE + "INVOKESTATIC Assembled same (D)D;D2L");
    add(
        all,
        "ARETURN",
        INDEX + "NEWARRAY 10;INVOKESTATIC Assembled same ([I)[I;ARRAYLENGTH;IFEQ" + TAKEN);
  }

  private static void addObjects(Map<String, String> all) {
    array(all, "I", Opcodes.T_INT, A, "I2L");
    array(all, "L", Opcodes.T_LONG, C, "NOP");
    array(all, "F", Opcodes.T_FLOAT, FLOAT, "F2L");
    array(all, "D", Opcodes.T_DOUBLE, DOUBLE, "D2L");
    array(all, "B", Opcodes.T_BYTE, A, "I2L");
    array(all, "C", Opcodes.T_CHAR, A, "I2L");
    array(all, "S", Opcodes.T_SHORT, A, "I2L");
    all.merge(
        "BASTORE",
        "ICONST_1;NEWARRAY 4;DUP;ICONST_0;" + B + "BASTORE;ICONST_0;BALOAD;I2L;LADD",
        (x, y) -> x + ";" + y);
    add(
        all,
        "AALOAD AASTORE ANEWARRAY INSTANCEOF",
        STRING_OR_NULL + "INSTANCEOF java/lang/CharSequence;I2L");
    add(
        all,
        "CHECKCAST",
        "try:;" + STRING_OR_NULL + "# java/lang/Number;POP;" + C + "LRETURN;catch:;POP;" + D);
    add(all, "NEWARRAY ARRAYLENGTH", INDEX + "NEWARRAY 10;ARRAYLENGTH;I2L");
    add(all, "MULTIANEWARRAY", "ICONST_2;" + INDEX + "# [[I 2;ICONST_1;AALOAD;ARRAYLENGTH;I2L");
    String object = "NEW Assembled;DUP;INVOKESPECIAL Assembled <init> ()V;";
    add(
        all,
        "NEW INVOKESPECIAL RETURN PUTFIELD GETFIELD",
        object + "DUP;" + A + "PUTFIELD Assembled field S;GETFIELD Assembled field S;I2L");
    add(all, "MONITORENTER MONITOREXIT", object + "DUP;MONITORENTER;MONITOREXIT;" + C);
    add(all, "GETSTATIC", "# java/lang/Long MAX_VALUE J");
    add(all, "INVOKEVIRTUAL", "LDC text;" + INDEX + "# java/lang/String charAt (I)C;I2L");
    add(
        all,
        "INVOKEDYNAMIC INVOKEINTERFACE",
        "INVOKEDYNAMIC;"
            + A
            + "INVOKEINTERFACE java/util/function/IntUnaryOperator applyAsInt (I)I;I2L");
  }

  private static void array(
      Map<String, String> all, String letter, int type, String value, String toLong) {
    add(
        all,
        letter + "ALOAD " + letter + "ASTORE",
        "ICONST_4;NEWARRAY "
            + type
            + ";DUP;"
            + INDEX
            + value
            + letter
            + "ASTORE;"
            + D
            + "L2I;ICONST_3;IAND;"
            + letter
            + "ALOAD;"
            + toLong);
  }
}
