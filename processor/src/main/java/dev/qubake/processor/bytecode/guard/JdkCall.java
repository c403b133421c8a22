package dev.qubake.processor.bytecode.guard;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Surrounds one call into the JDK with {@link Hooks}. */
final class JdkCall {
  /** How a method's use of identity hash codes is treated. */
  enum Identity {
    /** Libraries hash anything, to no visible effect. */
    IGNORED,
    /** A hashCode method may hash anything, as long as nobody looks at its result. */
    NOTED,
    REFUSED
  }

  private static final Set<String> SCALARS =
      Set.of(
          "java/lang/Boolean",
          "java/lang/Byte",
          "java/lang/Character",
          "java/lang/Integer",
          "java/lang/Long",
          "java/lang/Math",
          "java/lang/Number",
          "java/lang/Short",
          "java/lang/StrictMath");

  private static final String STREAM_SOURCES =
      "range|rangeClosed|ints|longs|doubles|generate|iterate|stream|intStream|longStream|doubleStream";

  private final MethodInsnNode call;
  private final String owner;
  private final String name;
  private final Identity identity;
  private final List<Type> operands = new ArrayList<>();
  private final int firstArgument;
  private final Emit before = new Emit();
  private final int[] slots;

  private JdkCall(MethodInsnNode call, String owner, Identity identity, int freeSlot) {
    this.call = call;
    this.owner = owner;
    this.name = call.name;
    this.identity = identity;
    // A constructor's receiver cannot be passed anywhere yet, so it stays on the stack.
    if (call.getOpcode() != Opcodes.INVOKESTATIC && !name.equals("<init>")) {
      operands.add(Type.getObjectType(call.owner));
    }
    this.firstArgument = operands.size();
    operands.addAll(List.of(Type.getArgumentTypes(call.desc)));
    this.slots = before.spill(operands, freeSlot);
  }

  /**
   * Adds the hooks of a call.
   *
   * @param owner the JDK class that declares the method
   */
  static void guard(
      InsnList code, MethodInsnNode call, String owner, Identity identity, int freeSlot) {
    if (call.name.equals("<init>") && owner.matches(".*(Exception|Error|Throwable)")) {
      code.insertBefore(call, new Emit().guard().call("traceStack", "()V").code);
      return;
    }
    boolean trivial =
        (SCALARS.contains(owner) && !call.desc.contains("String;") && !call.desc.endsWith("D)D"))
            || (call.name.equals("<init>") && call.desc.equals("()V"))
            || call.name.matches("charAt|length|ordinal|size|requireNonNull");
    if (trivial) {
      return;
    }
    JdkCall site = new JdkCall(call, owner, identity, freeSlot);
    site.before.guard().push(JdkEffects.fixedSteps(owner, call.name)).call("step", "(I)V");
    site.checkReceiver();
    site.checkArguments();
    site.reserveMemory();
    site.checkIdentities();
    if (owner.startsWith("java/math/")) {
      site.countArithmetic();
    }
    code.insert(call, site.after().code);
    site.countMatching();
    code.insertBefore(call, site.before.code);
    code.insertBefore(call, Portable.rewrite(call));
  }

  /** Adds the hooks of a string concatenation. */
  static void guardConcatenation(
      InsnList code, InvokeDynamicInsnNode concatenation, Identity identity, int freeSlot) {
    List<Type> operands = List.of(Type.getArgumentTypes(concatenation.desc));
    Emit before = new Emit();
    int[] slots = before.spill(operands, freeSlot);
    for (int i = 0; i < slots.length; i++) {
      if (identity != Identity.IGNORED && mayPrintIdentity(operands.get(i))) {
        before.load(operands.get(i), slots[i]).hook("print");
      }
    }
    code.insertBefore(concatenation, before.reload(operands, slots).code);
    code.insert(concatenation, new Emit().op(Opcodes.DUP).hook("copy").code);
  }

  private static boolean mayPrintIdentity(Type type) {
    return type.getSort() >= Type.ARRAY && !type.getDescriptor().equals(Emit.STRING);
  }

  private Emit operand(int index) {
    return before.load(operands.get(index), slots[index]);
  }

  /** Counts the operations on big numbers that take more than linear time. */
  private void countArithmetic() {
    String pair = Emit.OBJECT + Emit.OBJECT;
    boolean binary = call.desc.startsWith("(Ljava/math/Big");
    if (firstArgument == 0) {
      if (name.equals("probablePrime") || call.desc.startsWith("(IILjava/util/Random;")) {
        operand(0).hook("findPrime", "I", "V");
      }
    } else if (name.matches("modPow|.*ProbablePrime")) {
      operand(binary ? 1 : 0);
      operand(binary ? 2 : 0).hook("exponentiate", pair, "V");
    } else if (name.matches("multiply|divide.*|mod.*|remainder|gcd|sqrt.*|to.*String")) {
      operand(0);
      operand(binary ? 1 : 0).hook("multiply", pair, "V");
    }
    int scale = operands.indexOf(Type.INT_TYPE);
    if (owner.endsWith("BigDecimal") && scale > 0 && name.matches("divide|setScale|movePoint.*")) {
      before.add(
          new FieldInsnNode(
              Opcodes.GETSTATIC, "java/math/BigInteger", "TEN", "Ljava/math/BigInteger;"));
      operand(scale).hook("repeat", Emit.OBJECT + "I", "V");
    }
  }

  private void checkReceiver() {
    if (firstArgument == 0) {
      return;
    }
    if (owner.startsWith("java/util/stream/")) {
      if (name.matches("toArray|toList|collect|sorted|distinct") && owner.endsWith("Stream")) {
        int bytes = owner.endsWith("/Stream") ? Hooks.ELEMENT_BYTES : Long.BYTES;
        meter(operand(0), bytes, operands.get(0)).store(operands.get(0), slots[0]);
      }
      return;
    }
    if (JdkEffects.changesReceiver(owner, name)) {
      operand(0).hook("write");
    }
    if (JdkEffects.scansReceiver(owner, name, call.desc)) {
      operand(0).hook("scan");
    } else if (owner.endsWith("List") && call.desc.startsWith("(I")) {
      operand(0).hook("walk");
    }
    if (JdkEffects.iteratesReceiver(name)) {
      operand(0).hook("iterate");
    }
  }

  private void checkArguments() {
    int changed = JdkEffects.changedArgument(owner, name, call.desc);
    for (int i = firstArgument; i < operands.size(); i++) {
      if (operands.get(i).getSort() < Type.ARRAY) {
        continue;
      }
      if (i - firstArgument == changed) {
        operand(i).hook("write");
      }
      if (name.matches("<init>|addAll|putAll|append|insert|write.*")) {
        operand(i).hook("copy");
      } else if (JdkEffects.scansArguments(name)) {
        operand(i).hook("scan");
      }
      if (operands
              .get(i)
              .getDescriptor()
              .matches("Ljava/(util/(Collection|Set|Map)|lang/Iterable);")
          && JdkEffects.iteratesArguments(owner, name, call.desc)) {
        operand(i).hook("iterate");
      }
    }
    if (name.equals("arraycopy")) {
      before.guard();
      operand(4).push(3).op(Opcodes.IUSHR).call("step", "(I)V");
    }
  }

  private void reserveMemory() {
    int last = operands.size() - 1;
    boolean firstIsInt = call.desc.startsWith("(I");
    if (JdkEffects.grows(owner, name)) {
      before.guard().push(1, Hooks.ELEMENT_BYTES - 16).call("allocate", "(II)V");
    } else if (name.matches("append|write.*") && operands.get(last).getSort() < Type.ARRAY) {
      before.guard().push(0, 0).call("allocate", "(II)V");
    } else if (name.matches("repeat|pow") && firstArgument == 1 && call.desc.contains("I)")) {
      operand(last - 1);
      operand(last).hook("repeat", Emit.OBJECT + "I", "V");
    } else if (owner.equals("java/util/Arrays") && name.equals("copyOf")) {
      operand(0);
      operand(1).hook("resize", Emit.OBJECT + "I", "V");
    } else if (firstIsInt && owner.matches(".*/(BitSet|BigInteger)")) {
      if (name.matches("<init>|set|flip|setBit|flipBit|shiftLeft") && !call.desc.contains("[B")) {
        operand(call.desc.startsWith("(II") ? firstArgument + 1 : firstArgument);
        before.push(1).hook("reserveBits", "II", "V");
      }
    } else if (name.equals("setLength")) {
      operand(1).push(Byte.SIZE).hook("reserveBits", "II", "V");
    } else if (firstIsInt && takesCapacity()) {
      before.guard();
      operand(firstArgument).push(owner.matches(".*/(Byte|String).*") ? 1 : 4);
      before.call("allocate", "(II)V");
    }
  }

  private boolean takesCapacity() {
    return name.matches("allocate|ensureCapacity")
        || (name.equals("<init>")
            && owner.matches(".*(List|Map|Set|Deque|Queue|Vector|Builder|Buffer|Stream|Array)"));
  }

  private void checkIdentities() {
    if (identity == Identity.IGNORED || operands.isEmpty()) {
      return;
    }
    String within = identity == Identity.NOTED ? "Within" : "";
    int last = operands.size() - 1;
    Type type = operands.get(last);
    if (type.getSort() < Type.ARRAY) {
      return;
    }
    if (name.matches("hash|hashCode")) {
      if (call.getOpcode() == Opcodes.INVOKESPECIAL) {
        // Asking the receiver for its hash code would come back here.
        if (identity == Identity.NOTED && owner.equals("java/lang/Object")) {
          operand(last).hook("hashIdentityWithin");
        }
      } else {
        boolean elements = firstArgument == 0 && type.getSort() == Type.ARRAY;
        operand(last).hook((elements ? "hashElements" : "hash") + within);
      }
    } else if ((name.matches("valueOf|append|toString") && type.getDescriptor().equals(Emit.OBJECT))
        || (name.equals("toString") && firstArgument == 1 && last == 0)) {
      operand(last).hook("print");
    } else if (name.matches("format(ted)?|toString")
        && type.getDescriptor().equals("[" + Emit.OBJECT)) {
      operand(last).hook("printElements");
    }
  }

  /** Puts the operands back, and sends the input of a regular expression through CountedText. */
  private void countMatching() {
    String counted = Type.getInternalName(CountedText.class);
    int input = operands.indexOf(Type.getType(CharSequence.class));
    if (owner.startsWith("java/util/regex/") && input >= 0) {
      String text = operands.get(input).getDescriptor();
      String descriptor = "(" + text + Emit.GUARD_TYPE + ")" + text;
      operand(input)
          .guard()
          .add(new MethodInsnNode(Opcodes.INVOKESTATIC, counted, "of", descriptor))
          .store(operands.get(input), slots[input]);
    }
    before.reload(operands, slots);
    if (owner.equals("java/lang/String") && name.matches("matches|replaceAll|replaceFirst|split")) {
      before.guard();
      call.setOpcode(Opcodes.INVOKESTATIC);
      call.owner = counted;
      call.desc = call.desc.replace("(", "(" + Emit.STRING).replace(")", Emit.GUARD_TYPE + ")");
    }
  }

  private Emit after() {
    Emit after = new Emit();
    Type result = Type.getReturnType(call.desc);
    String descriptor = result.getDescriptor();
    if (descriptor.matches("Ljava/util/stream/.*Stream;")) {
      return name.matches(STREAM_SOURCES) ? meter(after, 0, result) : after;
    }
    boolean fresh =
        result.getSort() == Type.ARRAY
            ? !name.equals("array")
            : name.matches("clone|copyOf|newInstance")
                || descriptor.startsWith("Ljava/math/Big")
                || (descriptor.equals(Emit.STRING) && !name.equals("name"));
    return fresh ? after.op(Opcodes.DUP).hook("copy") : after;
  }

  private static Emit meter(Emit stream, int bytesEach, Type type) {
    return stream
        .push(bytesEach)
        .hook("meter", Emit.OBJECT + "I", Emit.OBJECT)
        .add(new TypeInsnNode(Opcodes.CHECKCAST, type.getInternalName()));
  }
}
