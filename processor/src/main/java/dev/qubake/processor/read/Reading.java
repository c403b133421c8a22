package dev.qubake.processor.read;

import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;

/**
 * What one round found for one generated class. The lists are filled as reading goes on.
 *
 * @param types the types that hold the members; several only in Kotlin
 * @param members those that are valid, in source order
 * @param waiting those that use names which the compiler has not resolved
 */
public record Reading(
    Owner owner,
    List<TypeElement> types,
    List<Member> members,
    List<Problem> problems,
    List<Element> waiting) {

  /**
   * A declaration and its place.
   *
   * @param code the member and then its inverse, if it has one; empty for a literal
   */
  public record Member(Element element, Declaration declaration, List<Element> code) {}

  Reading(Owner owner) {
    this(owner, new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }
}
