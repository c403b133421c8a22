package dev.qubake.processor.read.source;

import dev.qubake.processor.model.MemberRef;
import java.util.Objects;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** Names elements as class files do. */
public final class Descriptors {
  private final Elements elements;
  private final Types types;

  public Descriptors(Elements elements, Types types) {
    this.elements = elements;
    this.types = types;
  }

  MemberRef of(Element member) {
    String descriptor =
        member instanceof ExecutableElement method
            ? method.getParameters().stream()
                    .map(parameter -> of(parameter.asType()))
                    .collect(Collectors.joining("", "(", ")"))
                + of(method.getReturnType())
            : of(member.asType());
    return new MemberRef(
        internalName(Objects.requireNonNull(member.getEnclosingElement())),
        member.getSimpleName().toString(),
        descriptor);
  }

  private String internalName(Element type) {
    return elements.getBinaryName((TypeElement) type).toString().replace('.', '/');
  }

  public String of(TypeMirror type) {
    return switch (type.getKind()) {
      case BOOLEAN -> "Z";
      case BYTE -> "B";
      case CHAR -> "C";
      case SHORT -> "S";
      case INT -> "I";
      case LONG -> "J";
      case FLOAT -> "F";
      case DOUBLE -> "D";
      case VOID -> "V";
      case ARRAY -> "[" + of(((ArrayType) type).getComponentType());
      case DECLARED, ERROR -> "L" + internalName(((DeclaredType) type).asElement()) + ";";
      default -> of(types.erasure(type));
    };
  }
}
