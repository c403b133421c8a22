package dev.qubake.processor.logic.execute;

import static org.objectweb.asm.Opcodes.D2F;
import static org.objectweb.asm.Opcodes.D2L;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DCMPG;
import static org.objectweb.asm.Opcodes.DCMPL;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DREM;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.F2D;
import static org.objectweb.asm.Opcodes.F2L;
import static org.objectweb.asm.Opcodes.FADD;
import static org.objectweb.asm.Opcodes.FCMPG;
import static org.objectweb.asm.Opcodes.FCMPL;
import static org.objectweb.asm.Opcodes.FDIV;
import static org.objectweb.asm.Opcodes.FMUL;
import static org.objectweb.asm.Opcodes.FNEG;
import static org.objectweb.asm.Opcodes.FREM;
import static org.objectweb.asm.Opcodes.FSUB;
import static org.objectweb.asm.Opcodes.I2D;
import static org.objectweb.asm.Opcodes.I2F;
import static org.objectweb.asm.Opcodes.L2D;
import static org.objectweb.asm.Opcodes.L2F;

import dev.qubake.processor.logic.execute.Value.Opaque;
import dev.qubake.processor.logic.execute.Value.Real;
import java.util.List;
import java.util.function.Function;

/** Floating point. It is computed, never built: a few input bits may choose between the results. */
final class Reals {
  private static final int WIDEST_TABLE = 12;

  private final Machine machine;

  Reals(Machine machine) {
    this.machine = machine;
  }

  /** Runs an arithmetic, comparing or converting instruction that takes or gives a real. */
  void execute(State state, int opcode) {
    boolean binary = opcode < FNEG || opcode >= FCMPL;
    Primitive type = resultType(opcode);
    Value result = apply(state.pop(binary ? 2 : 1), type, operands -> compute(opcode, operands));
    state.push(result, type.bits / Integer.SIZE);
  }

  /** Converts between any primitive types, as a cast does. */
  Value convert(Value value, Primitive type) {
    return value instanceof Word word && !type.isReal()
        ? Arithmetic.convert(word, type)
        : apply(List.of(value), type, operands -> operands.get(0));
  }

  private Value apply(
      List<Value> operands, Primitive type, Function<List<Number>, Number> function) {
    Cases cases = Cases.of(operands);
    if (cases.width() <= WIDEST_TABLE
        && operands.stream()
            .flatMap(v -> Cases.options(v).stream())
            .noneMatch(Opaque.class::isInstance)) {
      return machine.merger.tabulate(
          cases, row -> type.toValue(function.apply(row.stream().map(Reals::number).toList())));
    }
    if (type.isReal()) {
      return Opaque.REAL;
    }
    throw new Unsupported(Opaque.REAL.construct());
  }

  private static Number number(Value value) {
    if (value instanceof Real real) {
      return real.number();
    }
    return ((Word) value).value();
  }

  private static Primitive resultType(int opcode) {
    return switch (opcode) {
      case FADD, FSUB, FMUL, FDIV, FREM, FNEG, I2F, L2F, D2F -> Primitive.FLOAT;
      case DADD, DSUB, DMUL, DDIV, DREM, DNEG, I2D, L2D, F2D -> Primitive.DOUBLE;
      case F2L, D2L -> Primitive.LONG;
      default -> Primitive.INT;
    };
  }

  /** Floats are computed as doubles: for these operations, rounding twice changes nothing. */
  private static Number compute(int opcode, List<Number> operands) {
    double a = operands.get(0).doubleValue();
    double b = operands.get(operands.size() - 1).doubleValue();
    return switch (opcode) {
      case FADD, DADD -> a + b;
      case FSUB, DSUB -> a - b;
      case FMUL, DMUL -> a * b;
      case FDIV, DDIV -> a / b;
      case FREM, DREM -> a % b;
      case FNEG, DNEG -> -a;
      case FCMPL, DCMPL -> a > b ? 1 : a == b ? 0 : -1;
      case FCMPG, DCMPG -> a < b ? -1 : a == b ? 0 : 1;
      default -> operands.get(0);
    };
  }
}
