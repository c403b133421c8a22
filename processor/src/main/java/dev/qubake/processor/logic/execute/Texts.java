package dev.qubake.processor.logic.execute;

import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import dev.qubake.processor.bytecode.Thrown;
import dev.qubake.processor.logic.execute.Value.Box;
import dev.qubake.processor.logic.execute.Value.Host;
import dev.qubake.processor.logic.execute.Value.Opaque;
import dev.qubake.processor.model.MemberRef;
import java.util.ArrayList;
import java.util.Formattable;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * JDK calls that make text of the input. The text has no logic, so the call is left out, which is
 * right only if it neither throws, nor returns null, nor runs the user's code.
 */
final class Texts {
  private static final Pattern NAMES =
      Pattern.compile("valueOf|format(ted)?|concat|join|to\\w*String");

  /** Calls that take any arguments, null included. */
  private static final Pattern TOTAL =
      Pattern.compile(
          String.join(
              "|",
              ".*\\.toString\\(\\)",
              "java/lang/(?!Character)\\w+\\.(valueOf|to\\w*String|append)\\([ZBCSIJFD]+\\)",
              "java/lang/Character\\.toString\\(C\\)",
              "java/util/Arrays\\.toString\\(\\[.\\)",
              "java/lang/StringBuilder\\.append\\(Ljava/lang/(Object|String|CharSequence);\\)"));

  /** Calls that take any arguments but null. */
  private static final Pattern NEEDS_OBJECTS =
      Pattern.compile(
          "java/lang/String(Builder)?\\.(<init>|valueOf|concat|join|append)"
              + "\\((\\[[BC]|\\[?Ljava/lang/(String|StringBuilder|CharSequence);|Ljava/nio/charset/Charset;)+\\)");

  private static final MemberRef FORMAT =
      new MemberRef(
          "java/lang/String",
          "format",
          "(Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/String;");

  private final Machine machine;

  Texts(Machine machine) {
    this.machine = machine;
  }

  static boolean makesText(MemberRef method) {
    return method.descriptor().endsWith(")Ljava/lang/String;")
        && NAMES.matcher(method.name()).matches();
  }

  /** Does whatever a call does besides making text, and tells whether that is known. */
  boolean skip(State state, MemberRef method, List<Value> arguments) {
    String descriptor = method.descriptor();
    String call =
        method.owner() + "." + method.name() + descriptor.substring(0, descriptor.indexOf(')') + 1);
    if (call.startsWith("java/lang/String.format")) {
      int count = arguments.size();
      return formats(state, arguments.get(count - 2), arguments.get(count - 1));
    }
    if (!arguments.stream().allMatch(argument -> isInert(state, argument))) {
      return false;
    }
    if (TOTAL.matcher(call).matches()) {
      return true;
    }
    // A message may be null, and a charset may be given by an unknown name.
    if (!NEEDS_OBJECTS.matcher(call).matches()
        || call.contains("[BLjava/lang/String;")
        || arguments.stream().anyMatch(a -> Cases.options(a).contains(Opaque.MESSAGE))) {
      return false;
    }
    arguments.forEach(argument -> machine.references.nonNull(state, argument));
    return true;
  }

  /** Tells whether printing a value runs none of the user's code. */
  private static boolean isInert(State state, Value value) {
    for (Value option : Cases.options(value)) {
      boolean inert =
          option instanceof HeapObject array
              ? array.type.isArray()
                  && (array.elementType() != null
                      || IntStream.range(0, array.size)
                          .mapToObj(i -> array.get(state.heap, i))
                          .allMatch(e -> !(e instanceof HeapObject) && isInert(state, e)))
              : !(option instanceof Value.Lambda)
                  && (!(option instanceof Host) || Classes.isJdk(Classes.typeOf(option)));
      if (!inert) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether a format throws depends on its arguments' types, and for %c on an interval of values.
   * So it is tried on both ends of each number's range.
   */
  private boolean formats(State state, Value format, Value arguments) {
    if (!(format instanceof Host text)
        || !(arguments instanceof HeapObject array)
        || !array.length.isConstant()) {
      return false;
    }
    List<@Nullable Object> least = new ArrayList<>();
    List<@Nullable Object> most = new ArrayList<>();
    for (int i = 0; i < array.size; i++) {
      Value argument = array.get(state.heap, i);
      if (argument instanceof Box box) {
        least.add(sample(box, Word::min));
        most.add(sample(box, Word::max));
        continue;
      }
      if (Cases.options(argument).stream()
          .anyMatch(o -> Classes.isInstance(o, Formattable.class))) {
        return false;
      }
      // A format that takes a string takes any object, and calls its toString.
      Bootstraps.text(machine, state, argument);
      Object sample = argument instanceof Host host && host.object() instanceof Number n ? n : "";
      least.add(sample);
      most.add(sample);
    }
    try {
      machine.program.invoke(INVOKESTATIC, FORMAT, text.object(), least.toArray());
      machine.program.invoke(INVOKESTATIC, FORMAT, text.object(), most.toArray());
      return true;
    } catch (Thrown e) {
      return false;
    }
  }

  private static Object sample(Box box, ToLongFunction<Word> end) {
    Primitive type = box.primitive();
    return type.toObject(
        box.content() instanceof Word word
            ? Word.constant(word.width(), end.applyAsLong(word))
            : type.toValue(0));
  }
}
