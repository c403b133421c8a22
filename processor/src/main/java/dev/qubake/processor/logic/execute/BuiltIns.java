package dev.qubake.processor.logic.execute;

import static dev.qubake.processor.logic.Graph.TRUE;
import static org.objectweb.asm.Opcodes.IDIV;
import static org.objectweb.asm.Opcodes.IREM;

import dev.qubake.processor.logic.Words;
import dev.qubake.processor.logic.execute.Value.Box;
import dev.qubake.processor.logic.execute.Value.Host;
import dev.qubake.processor.logic.execute.Value.Opaque;
import dev.qubake.processor.logic.execute.standin.ArraysStandIn;
import dev.qubake.processor.model.MemberRef;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Methods that are native, or whose own code is wasteful as logic or differs between JDKs. */
final class BuiltIns {
  private final Machine machine;

  BuiltIns(Machine machine) {
    this.machine = machine;
  }

  /** Runs a call, or returns null if the method is not built in. */
  @Nullable Value apply(State state, Method method, List<Value> arguments) {
    String name = method.node().name;
    Primitive boxed = Primitive.boxedBy(method.owner());
    if (boxed != null
        && name.equals("valueOf")
        && method.node().desc.charAt(1) == boxed.descriptor) {
      return new Box(boxed, arguments.get(0));
    }
    return switch (method.ownerNode().name) {
      case "java/lang/Integer",
          "java/lang/Long",
          "java/lang/Math",
          "java/lang/StrictMath",
          "kotlin/jvm/internal/Intrinsics",
          "kotlin/UnsignedKt" ->
          arguments.isEmpty() || !arguments.stream().allMatch(Word.class::isInstance)
              ? null
              : integral(
                  state,
                  method,
                  (Word) arguments.get(0),
                  (Word) arguments.get(arguments.size() - 1));
      case "java/lang/Object" -> object(state, name, arguments.get(0));
      case "java/lang/Throwable" -> throwable(name, arguments.get(0));
      case "java/lang/Class" -> name.equals("desiredAssertionStatus") ? Word.ofInt(0) : null;
      // A hash table only needs some hash. The real run refuses code that depends on its order.
      case "java/lang/Enum" ->
          name.equals("hashCode")
              ? machine.fields.get(
                  state, arguments.get(0), new MemberRef("java/lang/Enum", "ordinal", "I"))
              : null;
      case "java/lang/System" -> name.equals("arraycopy") ? copy(state, arguments) : null;
      case "java/util/stream/ReferencePipeline" ->
          name.equals("toList")
              ? machine.calls.interpret(
                  state, StandIns.named(machine.classes, ArraysStandIn.class, name), arguments)
              : null;
      case "java/lang/reflect/Array" -> reflectiveArray(state, method, arguments);
      case "java/util/EnumMap", "java/util/EnumSet" ->
          name.endsWith("Universe") ? constants(state, arguments.get(0)) : null;
      default -> null;
    };
  }

  private @Nullable Value integral(State state, Method method, Word a, Word b) {
    Words words = machine.words;
    // Kotlin appends a hash to the name of a function on unsigned types.
    String name = method.node().name.split("-")[0];
    return switch (name) {
      case "bitCount" -> count(words.bitCount(a.tight()));
      case "numberOfLeadingZeros" -> count(words.leadingZeros(a.tight()));
      case "numberOfTrailingZeros" -> count(words.trailingZeros(a.tight()));
      case "lowestOneBit" -> Word.of(lowestOne(a.tight()));
      case "highestOneBit" -> Word.of(Words.reverse(lowestOne(Words.reverse(a.tight()))));
      case "rotateLeft" -> Word.of(words.rotateLeft(a.bits(), b.tight()));
      case "rotateRight" -> Word.of(words.rotateRight(a.bits(), b.tight()));
      case "reverse" -> Word.of(Words.reverse(a.bits()));
      case "abs" -> machine.arithmetic.abs(a);
      case "compare" -> Comparison.threeWay(words, a, b, false);
      case "compareUnsigned", "uintCompare", "ulongCompare" ->
          Comparison.threeWay(words, a, b, true);
      case "multiplyHigh" -> Word.of(words.multiplyHigh(a.tight(), b.tight()));
      case "unsignedMultiplyHigh" -> Word.of(words.multiplyHighUnsigned(a.tight(), b.tight()));
      case "divideUnsigned", "uintDivide", "ulongDivide" ->
          divide(state, IDIV, a, b, words::divideUnsigned);
      case "remainderUnsigned", "uintRemainder", "ulongRemainder" ->
          divide(state, IREM, a, b, words::remainderUnsigned);
      case "floorDiv" -> divide(state, IDIV, a, widen(b, a), words::floorDiv);
      case "floorMod" -> {
        machine.instructions.checkDivisor(state, b);
        Word rest = machine.arithmetic.floorMod(a, widen(b, a));
        yield b.width() < a.width() ? Arithmetic.convert(rest, Primitive.INT) : rest;
      }
      default -> null;
    };
  }

  private static Word widen(Word word, Word like) {
    return word.width() < like.width() ? Arithmetic.convert(word, Primitive.LONG) : word;
  }

  private static Word count(int[] bits) {
    return Word.ofUnsigned(bits).within(0, bits.length);
  }

  /** Divides in a way that agrees with an opcode, and its ranges, when nothing is negative. */
  private Word divide(State state, int opcode, Word a, Word b, BinaryOperator<int[]> division) {
    machine.instructions.checkDivisor(state, b);
    if (a.min() >= 0 && b.min() >= 0) {
      return machine.arithmetic.apply(opcode, a, b);
    }
    Word result = Word.of(division.apply(a.tight(), b.tight()));
    return opcode == IREM && b.min() >= 0 ? result.within(0, b.max() - 1) : result;
  }

  private int[] lowestOne(int[] bits) {
    int[] lowest = new int[bits.length];
    int zeroSoFar = TRUE;
    for (int i = 0; i < bits.length; i++) {
      lowest[i] = machine.graph.and(zeroSoFar, bits[i]);
      zeroSoFar = machine.graph.xor(zeroSoFar, lowest[i]);
    }
    return lowest;
  }

  private @Nullable Value object(State state, String name, Value receiver) {
    if (name.equals("getClass")) {
      return machine.merger.map(
          receiver, option -> new Host(StandIns.posesAs(Classes.typeOf(option))));
    }
    if (name.equals("clone")) {
      return cloned(state, receiver);
    }
    return name.equals("toString") && Cases.options(receiver).get(0) instanceof HeapObject
        ? Opaque.TEXT
        : null;
  }

  private Value cloned(State state, Value original) {
    if (!Cases.options(original).stream()
        .allMatch(o -> o instanceof HeapObject && Classes.isInstance(o, Cloneable.class))) {
      throw new Unsupported("A clone of an object that is shared or not Cloneable");
    }
    return machine.references.splitBy(
        state,
        original,
        option -> option,
        (part, one) -> machine.memory.copy(part, (HeapObject) one));
  }

  /** Only an exception's class and its own fields are kept. */
  private static @Nullable Value throwable(String name, Value receiver) {
    return switch (name) {
      case "getMessage", "getLocalizedMessage", "toString" -> Opaque.MESSAGE;
      case "fillInStackTrace", "initCause" -> receiver;
      case "addSuppressed", "setStackTrace" -> Value.NONE;
      default -> throw new Unsupported("A call to Throwable." + name);
    };
  }

  private Value copy(State state, List<Value> arguments) {
    if (arguments.get(0) instanceof HeapObject from
        && arguments.get(2) instanceof HeapObject to
        && arguments.get(1) instanceof Word fromStart
        && arguments.get(3) instanceof Word toStart
        && arguments.get(4) instanceof Word count
        && covers(from, fromStart, count)
        && covers(to, toStart, count)) {
      machine.spend(count.value());
      List<Value> moved =
          IntStream.range(0, (int) count.value())
              .mapToObj(i -> from.get(state.heap, (int) fromStart.value() + i))
              .toList();
      for (int i = 0; i < moved.size(); i++) {
        machine.arrays.store(state, to, Word.ofInt((int) toStart.value() + i), moved.get(i));
      }
      return Value.NONE;
    }
    List<Value> fromSnapshot = new ArrayList<>(arguments);
    fromSnapshot.set(0, cloned(state, machine.references.nonNull(state, arguments.get(0))));
    return machine.calls.interpret(
        state, StandIns.named(machine.classes, ArraysStandIn.class, "copyElements"), fromSnapshot);
  }

  private static boolean covers(HeapObject array, Word start, Word count) {
    return array.type.isArray()
        && start.isConstant()
        && count.isConstant()
        && Math.min(start.value(), count.value()) >= 0
        && start.value() + count.value() <= array.length.min();
  }

  private @Nullable Value reflectiveArray(State state, Method method, List<Value> arguments) {
    if (method.node().name.equals("getLength")) {
      return machine.arrays.length(state, arguments.get(0));
    }
    return method.node().name.equals("newInstance")
            && arguments.get(0) instanceof Host host
            && arguments.get(1) instanceof Word length
        ? machine.arrays.create(state, ((Class<?>) host.object()).arrayType(), List.of(length))
        : null;
  }

  private @Nullable Value constants(State state, Value type) {
    if (type instanceof Host host) {
      String name = Type.getInternalName((Class<?>) host.object());
      return machine.calls.invokeStatic(state, name, "values", "()[L" + name + ";");
    }
    return null;
  }
}
