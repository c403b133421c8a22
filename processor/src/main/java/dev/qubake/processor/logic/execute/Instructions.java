package dev.qubake.processor.logic.execute;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.ARRAYLENGTH;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.BALOAD;
import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.CALOAD;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DCMPG;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.DCONST_1;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.DUP2_X1;
import static org.objectweb.asm.Opcodes.DUP2_X2;
import static org.objectweb.asm.Opcodes.DUP_X1;
import static org.objectweb.asm.Opcodes.DUP_X2;
import static org.objectweb.asm.Opcodes.FALOAD;
import static org.objectweb.asm.Opcodes.FCONST_0;
import static org.objectweb.asm.Opcodes.FCONST_1;
import static org.objectweb.asm.Opcodes.FCONST_2;
import static org.objectweb.asm.Opcodes.FLOAD;
import static org.objectweb.asm.Opcodes.FSTORE;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.I2B;
import static org.objectweb.asm.Opcodes.I2C;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.I2S;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IDIV;
import static org.objectweb.asm.Opcodes.IINC;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.INEG;
import static org.objectweb.asm.Opcodes.INSTANCEOF;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IOR;
import static org.objectweb.asm.Opcodes.IREM;
import static org.objectweb.asm.Opcodes.ISHL;
import static org.objectweb.asm.Opcodes.ISHR;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.IUSHR;
import static org.objectweb.asm.Opcodes.IXOR;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LALOAD;
import static org.objectweb.asm.Opcodes.LAND;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.LCONST_1;
import static org.objectweb.asm.Opcodes.LDC;
import static org.objectweb.asm.Opcodes.LDIV;
import static org.objectweb.asm.Opcodes.LLOAD;
import static org.objectweb.asm.Opcodes.LMUL;
import static org.objectweb.asm.Opcodes.LNEG;
import static org.objectweb.asm.Opcodes.LOR;
import static org.objectweb.asm.Opcodes.LREM;
import static org.objectweb.asm.Opcodes.LSHL;
import static org.objectweb.asm.Opcodes.LSHR;
import static org.objectweb.asm.Opcodes.LSTORE;
import static org.objectweb.asm.Opcodes.LSUB;
import static org.objectweb.asm.Opcodes.LUSHR;
import static org.objectweb.asm.Opcodes.LXOR;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.MONITOREXIT;
import static org.objectweb.asm.Opcodes.MULTIANEWARRAY;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.NEWARRAY;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.POP2;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.SALOAD;
import static org.objectweb.asm.Opcodes.SASTORE;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.SWAP;
import static org.objectweb.asm.Opcodes.T_BOOLEAN;

import dev.qubake.processor.logic.execute.Value.Host;
import dev.qubake.processor.model.MemberRef;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** The instructions that stay within a block. */
final class Instructions {
  /** The descriptors of NEWARRAY's operands, from T_BOOLEAN on. */
  private static final String ARRAY_TYPES = "ZCFDBSIJ";

  private final Machine machine;
  private final Bootstraps bootstraps;

  Instructions(Machine machine) {
    this.machine = machine;
    this.bootstraps = new Bootstraps(machine);
  }

  void execute(State state, AbstractInsnNode node) {
    int opcode = node.getOpcode();
    if (opcode <= LDC) {
      constant(state, node, opcode);
    } else if (opcode <= SASTORE) {
      move(state, node, opcode);
    } else if (opcode <= SWAP) {
      shuffle(state, opcode);
    } else if (opcode <= DCMPG) {
      compute(state, node, opcode);
    } else if (node instanceof FieldInsnNode field) {
      access(state, opcode, new MemberRef(field.owner, field.name, field.desc));
    } else if (node instanceof MethodInsnNode call) {
      invoke(state, opcode, new MemberRef(call.owner, call.name, call.desc));
    } else if (node instanceof InvokeDynamicInsnNode call) {
      Value result = bootstraps.invoke(state, call, state.pop(Type.getArgumentCount(call.desc)));
      state.push(result, Type.getReturnType(call.desc).getSize());
    } else {
      object(state, node, opcode);
    }
  }

  private void constant(State state, AbstractInsnNode node, int opcode) {
    switch (opcode) {
      case NOP -> {}
      case ACONST_NULL -> state.push(Value.NULL);
      case LCONST_0, LCONST_1 -> state.pushWord(Word.ofLong(opcode - LCONST_0));
      case FCONST_0, FCONST_1, FCONST_2 -> state.push(Primitive.FLOAT.toValue(opcode - FCONST_0));
      case DCONST_0, DCONST_1 -> state.push(Primitive.DOUBLE.toValue(opcode - DCONST_0), 2);
      case BIPUSH, SIPUSH -> state.push(Word.ofInt(((IntInsnNode) node).operand));
      case LDC -> load(state, ((LdcInsnNode) node).cst);
      default -> state.push(Word.ofInt(opcode - ICONST_0));
    }
  }

  private void load(State state, Object constant) {
    Primitive primitive = Primitive.boxedBy(constant.getClass());
    if (primitive != null) {
      state.push(primitive.toValue(constant), primitive.bits / Integer.SIZE);
    } else if (constant instanceof String text) {
      state.push(new Host(text.intern()));
    } else if (constant instanceof Type type && type.getSort() != Type.METHOD) {
      state.push(new Host(machine.classes.load(type.getInternalName())));
    } else {
      throw new Unsupported("A method handle or dynamic constant");
    }
  }

  private void move(State state, AbstractInsnNode node, int opcode) {
    switch (opcode) {
      case ILOAD, FLOAD, ALOAD -> state.push(state.slots[((VarInsnNode) node).var]);
      case LLOAD, DLOAD -> state.push(state.slots[((VarInsnNode) node).var], 2);
      case ISTORE, LSTORE, FSTORE, DSTORE, ASTORE ->
          state.slots[((VarInsnNode) node).var] = state.pop();
      case IALOAD, LALOAD, FALOAD, DALOAD, AALOAD, BALOAD, CALOAD, SALOAD -> {
        Word index = state.popWord();
        state.push(
            machine.arrays.load(state, state.pop(), index),
            opcode == LALOAD || opcode == DALOAD ? 2 : 1);
      }
      default -> {
        Value value = state.pop();
        Word index = state.popWord();
        machine.arrays.store(state, state.pop(), index, value);
      }
    }
  }

  private static void shuffle(State state, int opcode) {
    switch (opcode) {
      case POP -> state.top--;
      case POP2 -> state.top -= 2;
      case DUP, DUP_X1, DUP_X2 -> state.duplicate(1, opcode - DUP);
      case DUP2, DUP2_X1, DUP2_X2 -> state.duplicate(2, opcode - DUP2);
      default -> Collections.swap(Arrays.asList(state.slots), state.top - 1, state.top - 2);
    }
  }

  private void compute(State state, AbstractInsnNode node, int opcode) {
    switch (opcode) {
      case IADD, ISUB, IMUL, IDIV, IREM, ISHL, ISHR, IUSHR, IAND, IOR, IXOR ->
          binary(state, opcode);
      case LADD, LSUB, LMUL, LDIV, LREM, LSHL, LSHR, LUSHR, LAND, LOR, LXOR ->
          binary(state, opcode - 1);
      case INEG, LNEG -> state.pushWord(machine.arithmetic.negate(state.popWord()));
      case IINC -> {
        IincInsnNode increment = (IincInsnNode) node;
        state.slots[increment.var] =
            machine.arithmetic.apply(
                IADD, (Word) state.slots[increment.var], Word.ofInt(increment.incr));
      }
      case I2L -> state.pushWord(Arithmetic.convert(state.popWord(), Primitive.LONG));
      case L2I -> state.pushWord(Arithmetic.convert(state.popWord(), Primitive.INT));
      case I2B -> state.pushWord(Arithmetic.convert(state.popWord(), Primitive.BYTE));
      case I2C -> state.pushWord(Arithmetic.convert(state.popWord(), Primitive.CHAR));
      case I2S -> state.pushWord(Arithmetic.convert(state.popWord(), Primitive.SHORT));
      case LCMP -> {
        Word b = state.popWord();
        state.push(Comparison.threeWay(machine.words, state.popWord(), b, false));
      }
      default -> machine.reals.execute(state, opcode);
    }
  }

  private void binary(State state, int intOpcode) {
    Word b = state.popWord();
    Word a = state.popWord();
    if (intOpcode == IDIV || intOpcode == IREM) {
      checkDivisor(state, b);
    }
    // Each bit of a symbolic operand is about as much work as an instruction.
    machine.spend(a.isLiteral() && b.isLiteral() ? 0 : a.width());
    state.pushWord(machine.arithmetic.apply(intOpcode, a, b));
  }

  void checkDivisor(State state, Word divisor) {
    Comparison zero = Comparison.of(Relation.EQUAL, divisor, Word.constant(divisor.width(), 0));
    machine.throwIf(state, zero.literal(machine.words), ArithmeticException.class);
  }

  private void access(State state, int opcode, MemberRef field) {
    int size = Type.getType(field.descriptor()).getSize();
    switch (opcode) {
      case GETSTATIC -> state.push(machine.fields.getStatic(field), size);
      case PUTSTATIC -> machine.fields.putStatic(state, field, state.pop());
      case GETFIELD -> state.push(machine.fields.get(state, state.pop(), field), size);
      default -> {
        Value value = state.pop();
        machine.fields.put(state, state.pop(), field, value);
      }
    }
  }

  private void invoke(State state, int opcode, MemberRef method) {
    List<Value> arguments =
        state.pop(Type.getArgumentCount(method.descriptor()) + (opcode == INVOKESTATIC ? 0 : 1));
    if (method.name().equals("<init>")) {
      state.replace(arguments.get(0), machine.calls.construct(state, method, arguments));
    } else {
      Value result = machine.calls.invoke(state, opcode, method, arguments);
      state.push(result, Type.getReturnType(method.descriptor()).getSize());
    }
  }

  private void object(State state, AbstractInsnNode node, int opcode) {
    switch (opcode) {
      case NEW -> state.push(machine.calls.allocate(state, operand(node)));
      case NEWARRAY ->
          create(state, "[" + ARRAY_TYPES.charAt(((IntInsnNode) node).operand - T_BOOLEAN), 1);
      case ANEWARRAY ->
          create(state, "[" + Type.getObjectType(((TypeInsnNode) node).desc).getDescriptor(), 1);
      case MULTIANEWARRAY ->
          create(state, ((MultiANewArrayInsnNode) node).desc, ((MultiANewArrayInsnNode) node).dims);
      case ARRAYLENGTH -> state.push(machine.arrays.length(state, state.pop()));
      case CHECKCAST -> state.push(machine.references.cast(state, state.pop(), operand(node)));
      case INSTANCEOF ->
          state.push(
              Word.ofBoolean(
                  machine.merger.test(state.pop(), v -> Classes.isInstance(v, operand(node)))));
      case MONITORENTER, MONITOREXIT -> machine.references.nonNull(state, state.pop());
      default -> throw new Unsupported("The opcode " + opcode);
    }
  }

  private void create(State state, String descriptor, int dimensions) {
    state.push(
        machine.arrays.create(state, machine.classes.load(descriptor), state.pop(dimensions)));
  }

  private Class<?> operand(AbstractInsnNode node) {
    return machine.classes.load(((TypeInsnNode) node).desc);
  }
}
