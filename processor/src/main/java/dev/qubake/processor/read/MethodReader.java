package dev.qubake.processor.read;

import dev.qubake.processor.model.Limit;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.Port;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Signature;
import dev.qubake.processor.model.Tag;
import dev.qubake.processor.read.Declaration.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Lays a method's parameters and result out as qubits, and finds its inverse. */
final class MethodReader {
  private final Origins origins;
  private final Limits limits;

  MethodReader(Origins origins, Limits limits) {
    this.origins = origins;
    this.limits = limits;
  }

  /** Returns null after reporting bad parameters, each on its own element. */
  @Nullable Definition read(
      ExecutableElement method, Role role, Annotation annotation, Consumer<Problem> problems) {
    checkDeclaration(method, annotation);
    List<Port> parameters = new ArrayList<>();
    for (VariableElement parameter : method.getParameters()) {
      try {
        parameters.add(parameter(parameter));
      } catch (Refusal refusal) {
        problems.accept(new Problem(parameter, refusal));
      }
    }
    Port result = result(method, role, parameters);
    if (parameters.size() < method.getParameters().size()) {
      return null;
    }
    Signature signature = new Signature(parameters, result);
    Widths.check(role.kind(), signature, limits);
    String name = annotation.string("inverse");
    if (name == null || name.isEmpty()) {
      return new Definition(new Method(signature, null), List.of(method));
    }
    ExecutableElement inverse = inverse(method, name);
    return new Definition(
        new Method(signature, parameters.size() == 1 ? mirror(signature, inverse) : signature),
        List.of(method, inverse));
  }

  private static void checkDeclaration(ExecutableElement method, Annotation annotation) {
    if (method.getModifiers().contains(Modifier.NATIVE)) {
      throw new Refusal(Tag.MEMBER, "A native method has no code to compile. Write it in Java.");
    }
    if (method.getParameters().isEmpty()) {
      throw new Refusal(
          Tag.MEMBER,
          "The method has no parameters, so its circuit would have no input. Add a parameter, or"
              + " annotate a static final field that the method initialises.");
    }
    Integer qubits = annotation.integer("qubits");
    if (qubits != null && qubits != 0) {
      throw new Refusal(
          Tag.ANNOTATION,
          "'qubits' is for constants; a method takes its width from its parameters. Put @Bits on"
              + " them instead.");
    }
  }

  private Port parameter(VariableElement parameter) {
    String name = parameter.getSimpleName().toString();
    Port port = port(parameter, parameter.asType(), name, "The parameter " + name);
    if (port.length() == Method.UNKNOWN_LENGTH) {
      throw new Refusal(
          Tag.ANNOTATION,
          "The length of the array %s is unknown. Give it, as in @Length(4).".formatted(name));
    }
    return port;
  }

  private Port result(ExecutableElement method, Role role, List<Port> parameters) {
    Set<String> taken = new HashSet<>();
    for (Port parameter : parameters) {
      taken.add(parameter.name());
    }
    String name = "result";
    while (taken.contains(name)) {
      name += "_";
    }
    TypeMirror type = method.getReturnType();
    if (role == Role.PHASE_ORACLE && !origins.descriptor(type).equals("Z")) {
      throw new Refusal(
          Tag.TYPE,
          "@PhaseOracle needs a boolean result, not %s. Return boolean, or use @Oracle."
              .formatted(type));
    }
    Port result = port(method, type, name, "The result");
    if (role != Role.PERMUTATION || parameters.size() != 1) {
      return result;
    }
    // A permutation's result lands on its parameter's qubits, so it need not repeat their layout.
    Port in = parameters.get(0);
    if (in.type() != result.type() || in.isArray() != result.isArray()) {
      return result;
    }
    Port elements = Annotation.on(method, "Bits") == null ? in : result;
    int length = result.length() == Method.UNKNOWN_LENGTH ? in.length() : result.length();
    return new Port(name, result.type(), elements.bits(), elements.signed(), length);
  }

  private Port port(Element annotated, TypeMirror type, String name, String subject) {
    String descriptor = origins.descriptor(type);
    boolean array = descriptor.startsWith("[");
    char element = descriptor.charAt(array ? 1 : 0);
    int size =
        switch (element) {
          case 'Z' -> 1;
          case 'B' -> Byte.SIZE;
          case 'C', 'S' -> Short.SIZE;
          case 'I' -> Integer.SIZE;
          case 'J' -> Long.SIZE;
          default ->
              throw new Refusal(
                  Tag.TYPE,
                  ("%s has the type %s, which has no qubit layout. Use boolean, byte, short, char,"
                          + " int, long, or a one-dimensional array of one of them.")
                      .formatted(subject, type));
        };
    Annotation narrowed = Annotation.on(annotated, "Bits");
    int bits = narrowed == null ? size : narrowed.requiredInteger("value");
    if (bits < 1 || bits > size) {
      throw new Refusal(
          Tag.ANNOTATION,
          "%s has @Bits(%s), which does not fit its type %s. Use from 1 to %s bits."
              .formatted(subject, bits, type, size));
    }
    boolean signed = narrowed == null && element != 'Z' && element != 'C';
    return new Port(name, element, bits, signed, length(annotated, array, subject));
  }

  private int length(Element annotated, boolean array, String subject) {
    Annotation annotation = Annotation.on(annotated, "Length");
    if (annotation == null) {
      return array ? Method.UNKNOWN_LENGTH : Port.SCALAR;
    }
    if (!array) {
      throw new Refusal(
          Tag.ANNOTATION,
          subject + " has @Length but is no array. Remove it, or use @Bits to set a width.");
    }
    int length = annotation.requiredInteger("value");
    if (length < 1) {
      throw new Refusal(
          Tag.ANNOTATION, "%s has @Length(%s). Use 1 or more.".formatted(subject, length));
    }
    if (length > limits.get(Limit.WIDTH)) {
      throw limits.exceeded(
          Limit.WIDTH, subject + " needs at least " + length + " qubits", "Shorten the array");
    }
    return length;
  }

  /** The inverse of a method with one parameter swaps its types; any other has the same ones. */
  private ExecutableElement inverse(ExecutableElement forward, String name) {
    List<? extends VariableElement> parameters = forward.getParameters();
    boolean mirrored = parameters.size() == 1;
    TypeMirror returned = mirrored ? parameters.get(0).asType() : forward.getReturnType();
    StringJoiner descriptor = new StringJoiner("", "(", ")" + origins.descriptor(returned));
    StringJoiner wanted = new StringJoiner(", ", "static " + returned + " " + name + "(", ")");
    for (VariableElement parameter : parameters) {
      TypeMirror type = mirrored ? forward.getReturnType() : parameter.asType();
      descriptor.add(origins.descriptor(type));
      wanted.add(type.toString());
    }
    for (ExecutableElement method :
        ElementFilter.methodsIn(Origins.holder(forward).getEnclosedElements())) {
      if (origins.sourceName(method).equals(name)
          && origins.descriptor(method).equals(descriptor.toString())
          && origins.isStatic(method)) {
        return method;
      }
    }
    throw new Refusal(
        Tag.INVERSE,
        "The inverse '%s' was not found. Declare %s in %s."
            .formatted(name, wanted, Origins.holder(forward).getSimpleName()));
  }

  private static Signature mirror(Signature forward, ExecutableElement inverse) {
    Port in = forward.parameters().get(0);
    Port out = forward.result();
    // A length that only running would tell is fixed here by the equal widths.
    int length = out.length() == Method.UNKNOWN_LENGTH ? in.width() / out.bits() : out.length();
    String name = inverse.getParameters().get(0).getSimpleName().toString();
    return new Signature(List.of(new Port(name, out.type(), out.bits(), out.signed(), length)), in);
  }
}
