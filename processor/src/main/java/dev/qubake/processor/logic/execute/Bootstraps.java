package dev.qubake.processor.logic.execute;

import static dev.qubake.processor.logic.Graph.FALSE;
import static dev.qubake.processor.logic.Graph.TRUE;
import static java.util.stream.Collectors.joining;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IMUL;

import dev.qubake.processor.logic.execute.Value.Box;
import dev.qubake.processor.logic.execute.Value.Host;
import dev.qubake.processor.logic.execute.Value.Opaque;
import dev.qubake.processor.logic.execute.standin.StringStandIn;
import dev.qubake.processor.model.MemberRef;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** The call sites that compilers link through invokedynamic. */
final class Bootstraps {
  /** Text that depends on more input bits than this is not worth listing. */
  static final int WIDEST_TEXT = 8;

  private static final char ARGUMENT = '\u0001';
  private static final char CONSTANT = '\u0002';
  private static final String OBJECTS = "java/util/Objects";

  private final Machine machine;

  Bootstraps(Machine machine) {
    this.machine = machine;
  }

  Value invoke(State state, InvokeDynamicInsnNode site, List<Value> arguments) {
    return switch (site.bsm.getName()) {
      case "metafactory", "altMetafactory" -> machine.lambdas.create(site, arguments);
      case "makeConcat", "makeConcatWithConstants" -> concatenate(state, pieces(site, arguments));
      case "typeSwitch", "enumSwitch" ->
          firstMatch(site.bsmArgs, arguments.get(0), (Word) arguments.get(1));
      default -> {
        if (!site.bsm.getOwner().equals("java/lang/runtime/ObjectMethods")) {
          throw new Unsupported("A call site linked by " + site.bsm.getOwner().replace('/', '.'));
        }
        yield recordMethod(state, site, arguments);
      }
    };
  }

  private static List<Value> pieces(InvokeDynamicInsnNode site, List<Value> arguments) {
    String recipe =
        site.bsmArgs.length == 0
            ? String.valueOf(ARGUMENT).repeat(arguments.size())
            : (String) site.bsmArgs[0];
    Type[] types = Type.getArgumentTypes(site.desc);
    List<Value> pieces = new ArrayList<>();
    int argument = 0;
    int constant = 1;
    for (int i = 0; i < recipe.length(); i++) {
      char next = recipe.charAt(i);
      if (next == ARGUMENT) {
        pieces.add(boxed(arguments.get(argument), types[argument]));
        argument++;
      } else {
        pieces.add(
            new Host(
                next == CONSTANT ? site.bsmArgs[constant++].toString() : String.valueOf(next)));
      }
    }
    return pieces;
  }

  private static Value boxed(Value value, Type type) {
    Primitive primitive = Primitive.find(type);
    return primitive == null ? value : new Box(primitive, value);
  }

  private Value concatenate(State state, List<Value> pieces) {
    List<Value> texts = pieces.stream().map(piece -> text(machine, state, piece)).toList();
    Cases cases = Cases.of(texts);
    if (cases.width() > WIDEST_TEXT) {
      return Opaque.TEXT;
    }
    return machine.merger.tabulate(
        cases,
        row -> {
          if (!row.stream().allMatch(Transfer::isPlain)) {
            return Opaque.TEXT;
          }
          String text =
              row.stream()
                  .map(piece -> String.valueOf(Transfer.toObject(piece)))
                  .collect(joining());
          machine.spend(text.length() / 8);
          machine.memory.charge(text.length());
          return new Host(text);
        });
  }

  /** Returns a reference as a string, unless it is a box or null, which print without any code. */
  static Value text(Machine machine, State state, Value reference) {
    boolean plain =
        Cases.options(reference).stream()
            .allMatch(
                o -> o instanceof Box || o == Value.NULL || Classes.typeOf(o) == String.class);
    return plain
        ? reference
        : machine.calls.interpret(
            state,
            StandIns.named(machine.classes, StringStandIn.class, "valueOf"),
            List.of(reference));
  }

  private Value recordMethod(State state, InvokeDynamicInsnNode site, List<Value> arguments) {
    Class<?> type = machine.classes.load(((Type) site.bsmArgs[0]).getInternalName());
    List<Handle> getters = Arrays.stream(site.bsmArgs).skip(2).map(Handle.class::cast).toList();
    Value self = arguments.get(0);
    if (site.name.equals("equals")) {
      return machine.references.splitBy(
          state,
          arguments.get(1),
          option -> Classes.isInstance(option, type),
          (part, other) ->
              Word.ofBoolean(
                  Classes.isInstance(Cases.options(other).get(0), type)
                      ? equal(part, getters, self, other)
                      : FALSE));
    }
    if (site.name.equals("hashCode")) {
      Word hash = Word.ofInt(0);
      for (Handle getter : getters) {
        Value part =
            machine.calls.invokeStatic(
                state,
                OBJECTS,
                "hashCode",
                "(Ljava/lang/Object;)I",
                component(state, self, getter));
        hash =
            machine.arithmetic.apply(
                IADD, machine.arithmetic.apply(IMUL, hash, Word.ofInt(31)), (Word) part);
      }
      return hash;
    }
    String name = type.getName();
    List<Value> pieces = new ArrayList<>();
    pieces.add(
        new Host(
            name.substring(Math.max(name.lastIndexOf('.'), name.lastIndexOf('$')) + 1)
                    .replaceFirst("^\\d+", "")
                + "["));
    for (Handle getter : getters) {
      pieces.add(new Host((pieces.size() > 1 ? ", " : "") + getter.getName() + "="));
      pieces.add(component(state, self, getter));
    }
    pieces.add(new Host("]"));
    return concatenate(state, pieces);
  }

  private int equal(State state, List<Handle> getters, Value self, Value other) {
    int equal = TRUE;
    for (Handle getter : getters) {
      Value same =
          machine.calls.invokeStatic(
              state,
              OBJECTS,
              "equals",
              "(Ljava/lang/Object;Ljava/lang/Object;)Z",
              component(state, self, getter),
              component(state, other, getter));
      equal = machine.graph.and(equal, ((Word) same).bits()[0]);
    }
    return equal;
  }

  private Value component(State state, Value record, Handle getter) {
    MemberRef field = new MemberRef(getter.getOwner(), getter.getName(), getter.getDesc());
    return boxed(machine.fields.get(state, record, field), Type.getType(getter.getDesc()));
  }

  /**
   * Returns the first label from a start on that a pattern switch's subject matches, or -1 for
   * null.
   */
  private Value firstMatch(Object[] labels, Value subject, Word start) {
    return machine.merger.map(
        subject,
        option -> {
          Word first = Word.ofInt(option == Value.NULL ? -1 : labels.length);
          for (int i = labels.length - 1; i >= 0 && option != Value.NULL; i--) {
            int started =
                Comparison.of(Relation.AT_MOST, start, Word.ofInt(i)).literal(machine.words);
            first =
                machine.merger.chooseWord(
                    machine.graph.and(started, matches(option, labels[i])), Word.ofInt(i), first);
          }
          return first;
        });
  }

  private int matches(Value subject, Object label) {
    if (label instanceof Type type && type.getSort() >= Type.ARRAY) {
      return Classes.isInstance(subject, machine.classes.load(type.getInternalName()))
          ? TRUE
          : FALSE;
    }
    if (label instanceof Integer key
        && subject instanceof Box box
        && box.content() instanceof Word word) {
      return Comparison.of(Relation.EQUAL, word, Word.constant(word.width(), key))
          .literal(machine.words);
    }
    if (label instanceof String text && subject instanceof Host host) {
      return text.equals(
              host.object() instanceof Enum<?> constant ? constant.name() : host.object())
          ? TRUE
          : FALSE;
    }
    if (label instanceof ConstantDynamic description
        && description.getDescriptor().endsWith("$EnumDesc;")) {
      Object owner =
          ((ConstantDynamic) description.getBootstrapMethodArgument(1))
              .getBootstrapMethodArgument(1);
      return subject instanceof Host host
              && host.object() instanceof Enum<?> constant
              && constant.getDeclaringClass().getName().equals(owner)
              && constant.name().equals(description.getBootstrapMethodArgument(2))
          ? TRUE
          : FALSE;
    }
    throw new Unsupported("The switch label " + label);
  }
}
