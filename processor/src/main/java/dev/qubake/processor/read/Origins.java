package dev.qubake.processor.read;

import dev.qubake.processor.read.source.Descriptors;
import dev.qubake.processor.read.source.Sources;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/**
 * Relates elements to what the user wrote and to what the class files hold. For Java all three
 * agree; kapt shows Kotlin as Java stubs, and this is the one class that sees through them.
 */
final class Origins {
  private static final int KOTLIN_FILE_FACADE = 2;
  private static final String JVM_OVERLOADS = "kotlin.jvm.JvmOverloads";

  private final Elements elements;
  private final Types types;

  Origins(Elements elements, Types types) {
    this.elements = elements;
    this.types = types;
  }

  /** Returns the type that declares a member. */
  static TypeElement holder(Element member) {
    return (TypeElement) Objects.requireNonNull(member.getEnclosingElement());
  }

  /** Returns what the circuits of a type's members are generated for. */
  Owner owner(TypeElement type) {
    TypeElement named = isCompanion(type) ? holder(type) : type;
    String packageName = elements.getPackageOf(named).getQualifiedName().toString();
    String qualified = named.getQualifiedName().toString();
    String title =
        packageName.isEmpty() ? qualified : qualified.substring(packageName.length() + 1);
    if (isFileFacade(named) && title.endsWith("Kt") && !title.equals("Kt")) {
      title = title.substring(0, title.length() - "Kt".length());
    }
    boolean isPublic = true;
    for (Element e = named; e instanceof TypeElement; e = e.getEnclosingElement()) {
      isPublic &= e.getModifiers().contains(Modifier.PUBLIC);
    }
    return new Owner(packageName, title, isPublic, isKotlin(named));
  }

  /** Returns the name that the user gave a member. */
  String sourceName(Element member) {
    String name = member.getSimpleName().toString();
    // Kotlin appends "$" and the module's name to an internal function of a class.
    int suffix = isKotlin(holder(member)) ? name.indexOf('$') : -1;
    return suffix > 0 ? name.substring(0, suffix) : name;
  }

  /** Tells whether a member can be used without making an object. */
  boolean isStatic(Element member) {
    TypeElement type = holder(member);
    return member.getModifiers().contains(Modifier.STATIC) || isObject(type) || isCompanion(type);
  }

  /** Tells whether another element stands for the same member, as for {@code @JvmStatic}. */
  boolean isRepeat(Element member) {
    TypeElement type = holder(member);
    if (member instanceof ExecutableElement method && isShortOverload(method)) {
      return true;
    }
    if (member.getKind() != ElementKind.METHOD || !isCompanion(type)) {
      return false;
    }
    for (Element other : holder(type).getEnclosedElements()) {
      if (other.getKind() == ElementKind.METHOD
          && other.getModifiers().contains(Modifier.STATIC)
          && other.getSimpleName().equals(member.getSimpleName())
          && descriptor(other).equals(descriptor(member))) {
        return true;
      }
    }
    return false;
  }

  String descriptor(TypeMirror type) {
    TypeMirror element = type;
    while (element.getKind() == TypeKind.ARRAY) {
      element = ((ArrayType) element).getComponentType();
    }
    if (element.getKind() == TypeKind.ERROR) {
      throw new Unresolved("the type " + element);
    }
    return new Descriptors(elements, types).of(type);
  }

  String descriptor(Element member) {
    if (!(member instanceof ExecutableElement method)) {
      return descriptor(member.asType());
    }
    StringBuilder descriptor = new StringBuilder("(");
    for (VariableElement parameter : method.getParameters()) {
      descriptor.append(descriptor(parameter.asType()));
    }
    return descriptor.append(')').append(descriptor(method.getReturnType())).toString();
  }

  /**
   * {@code @JvmOverloads} copies a function's annotations to forms without its default arguments.
   */
  private static boolean isShortOverload(ExecutableElement method) {
    return Annotation.named(method, JVM_OVERLOADS) != null
        && ElementFilter.methodsIn(holder(method).getEnclosedElements()).stream()
            .filter(other -> other.getSimpleName().equals(method.getSimpleName()))
            .filter(other -> Annotation.named(other, JVM_OVERLOADS) != null)
            .map(Origins::parameterNames)
            .anyMatch(
                names ->
                    names.size() > method.getParameters().size()
                        && names.containsAll(parameterNames(method)));
  }

  private static List<String> parameterNames(ExecutableElement method) {
    return method.getParameters().stream().map(p -> p.getSimpleName().toString()).toList();
  }

  private static boolean isKotlin(TypeElement type) {
    return Sources.isKotlin(Sources.topLevel(type));
  }

  private static boolean isFileFacade(TypeElement type) {
    Annotation metadata = Annotation.named(type, "kotlin.Metadata");
    return metadata != null && Integer.valueOf(KOTLIN_FILE_FACADE).equals(metadata.integer("k"));
  }

  private boolean isObject(TypeElement type) {
    return isKotlinSingleton(type, type, "INSTANCE");
  }

  private boolean isCompanion(TypeElement type) {
    return type.getEnclosingElement() instanceof TypeElement outer
        && isKotlinSingleton(type, outer, type.getSimpleName().toString());
  }

  private boolean isKotlinSingleton(TypeElement type, TypeElement holder, String field) {
    if (!isKotlin(type)) {
      return false;
    }
    for (Element member : holder.getEnclosedElements()) {
      if (member.getKind() == ElementKind.FIELD
          && member.getModifiers().contains(Modifier.STATIC)
          && member.getSimpleName().contentEquals(field)
          && member.asType().getKind() == TypeKind.DECLARED
          && type.equals(types.asElement(member.asType()))) {
        return true;
      }
    }
    return false;
  }
}
