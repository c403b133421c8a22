package dev.qubake.processor.read;

import dev.qubake.construct.Settings;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Tag;
import dev.qubake.processor.read.Declaration.Constant;
import dev.qubake.processor.read.Reading.Member;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/** Validates annotated members. Use it on the compiler's thread. */
public final class DeclarationReader {
  private static final String STRING = "Ljava/lang/String;";
  private static final Set<String> CONSTANT_TYPES =
      Set.of(STRING, "[" + STRING, "[B", "[S", "[C", "[I", "[J", "[Ljava/math/BigInteger;");

  private final Origins origins;
  private final MethodReader methods;
  private final Limits limits;

  public DeclarationReader(ProcessingEnvironment environment, Limits limits) {
    this.origins = new Origins(environment.getElementUtils(), environment.getTypeUtils());
    this.methods = new MethodReader(origins, limits);
    this.limits = limits;
  }

  /** Tells whether an element has an annotation that asks for a circuit. */
  public static boolean asksForCircuit(Element element) {
    for (Role role : Role.values()) {
      if (Annotation.on(element, role.annotation()) != null) {
        return true;
      }
    }
    return false;
  }

  /** Reads all members of some types. The result is sorted by the generated classes' names. */
  public List<Reading> read(Collection<TypeElement> types) {
    Map<String, Reading> readings = new TreeMap<>();
    for (TypeElement type : types) {
      Owner owner = origins.owner(type);
      Reading reading =
          readings.computeIfAbsent(owner.qualifiedClassName(), name -> new Reading(owner));
      if (!reading.owner().title().equals(owner.title())) {
        String message =
            "%s and %s would both generate %s. Rename one of them."
                .formatted(reading.owner().title(), owner.title(), owner.className());
        reading.problems().add(new Problem(type, new Refusal(Tag.NAME_CLASH, message)));
        continue;
      }
      reading.types().add(type);
      for (Element member : type.getEnclosedElements()) {
        for (Role role : Role.values()) {
          Annotation annotation = Annotation.on(member, role.annotation());
          if (annotation != null) {
            add(reading, member, role, annotation);
          }
        }
      }
    }
    for (Reading reading : readings.values()) {
      checkNames(reading);
    }
    return List.copyOf(readings.values());
  }

  private void add(Reading reading, Element member, Role role, Annotation annotation) {
    try {
      if (origins.isRepeat(member)) {
        return;
      }
      Settings settings = SynthesisReader.read(member, reading.problems()::add);
      String name = origins.sourceName(member);
      if (!origins.isStatic(member)) {
        throw new Refusal(
            Tag.MEMBER,
            "%s is not static, so it has no value at build time. Make it static.".formatted(name));
      }
      Definition definition =
          member instanceof ExecutableElement method
              ? methods.read(method, role, annotation, reading.problems()::add)
              : constant((VariableElement) member, role, annotation);
      if (definition != null) {
        String title = reading.owner().title() + "." + name;
        Declaration declaration =
            new Declaration(role, title, Accessors.name(name, role), settings, definition.body());
        reading.members().add(new Member(member, declaration, definition.code()));
      }
    } catch (Refusal refusal) {
      reading.problems().add(new Problem(member, refusal));
    } catch (Unresolved unresolved) {
      reading.waiting().add(member);
    }
  }

  private Definition constant(VariableElement field, Role role, Annotation annotation) {
    if (!field.getModifiers().contains(Modifier.FINAL)) {
      throw new Refusal(
          Tag.MEMBER,
          "%s is not final, so it could change after its circuit is built. Make it final."
              .formatted(field.getSimpleName()));
    }
    if (!CONSTANT_TYPES.contains(origins.descriptor(field.asType()))) {
      throw new Refusal(
          Tag.TYPE,
          ("%s cannot read a constant of the type %s. Use String, or an array of int, long, byte,"
                  + " short, char, BigInteger or String.")
              .formatted(role, field.asType()));
    }
    String inverse = annotation.string("inverse");
    if (inverse != null && !inverse.isEmpty()) {
      throw new Refusal(
          Tag.ANNOTATION, "'inverse' is for methods; a constant shows its inverse. Remove it.");
    }
    Integer written = annotation.integer("qubits");
    int qubits = written == null ? 0 : written;
    if (qubits < 0) {
      throw new Refusal(
          Tag.ANNOTATION, "%s(qubits = %s) is negative. Use 1 or more.".formatted(role, qubits));
    }
    Widths.check(qubits, limits);
    return field.getConstantValue() instanceof String literal
        ? new Definition(new Constant(qubits, literal), List.of())
        : new Definition(new Constant(qubits, null), List.of(field));
  }

  private static void checkNames(Reading reading) {
    Map<String, Member> byAccessor = new HashMap<>();
    for (Member member : reading.members()) {
      Member first = byAccessor.putIfAbsent(member.declaration().accessor(), member);
      if (first != null) {
        String message =
            "%s %s and %s %s would both generate %s.%s(). %s"
                .formatted(
                    first.declaration().role(),
                    first.element(),
                    member.declaration().role(),
                    member.element(),
                    reading.owner().className(),
                    member.declaration().accessor(),
                    first.element().equals(member.element())
                        ? "Move one annotation to a second member."
                        : "Rename one of them.");
        reading.problems().add(new Problem(member.element(), new Refusal(Tag.NAME_CLASH, message)));
      }
    }
  }
}
