package dev.qubake.processor.read.source.slice;

import com.sun.source.tree.AnnotatedTypeTree;
import com.sun.source.tree.ArrayTypeTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.PrimitiveTypeTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.qubake.processor.read.source.syntax.Mention;
import dev.qubake.processor.read.source.syntax.Part;
import dev.qubake.processor.read.source.syntax.Resolver;
import dev.qubake.processor.read.source.syntax.SourceClass;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A value's type as far as declarations tell.
 *
 * @param tree the type as written, or null if it is unknown
 * @param within the class in which it is written
 * @param wrappers how many other arrays or streams lie around the value, which are free to change
 */
record DeclaredType(@Nullable Tree tree, SourceClass within, int wrappers) {
  private static final Pattern IMMUTABLE =
      Pattern.compile(
          "String|Big(Integer|Decimal)|Boolean|Byte|Character|Short|Integer|Long|Float|Double|Pattern");

  private static final Pattern CONTAINER =
      Pattern.compile(
          ".*(List|Set|Map|Queue|Deque|Collection|Vector|Stack|Random|Builder|Buffer|Iterator)|Atomic.*");

  DeclaredType {
    tree = tree instanceof AnnotatedTypeTree annotated ? annotated.getUnderlyingType() : tree;
  }

  DeclaredType(@Nullable Tree tree, SourceClass within) {
    this(tree, within, 0);
  }

  /** Returns the type of a field or of a method's result. */
  static DeclaredType of(Part member) {
    return new DeclaredType(
        member.tree() instanceof MethodTree method
            ? method.getReturnType()
            : ((VariableTree) member.tree()).getType(),
        member.owner());
  }

  /** Returns the type of another array that holds the value. */
  DeclaredType wrapped() {
    return new DeclaredType(tree, within, wrappers + 1);
  }

  boolean isWrapped() {
    return wrappers > 0;
  }

  /** Returns this type, or what a declaration says if that is more telling. */
  DeclaredType declaredAs(DeclaredType declared) {
    return declared.isImmutable() || (tree == null && !isWrapped()) ? declared : this;
  }

  DeclaredType unknown() {
    return new DeclaredType(null, within);
  }

  boolean isImmutable() {
    return tree != null
        && (tree instanceof PrimitiveTypeTree
            || IMMUTABLE.matcher(Mention.lastName(tree)).matches());
  }

  boolean isArray() {
    return isWrapped() || tree instanceof ArrayTypeTree;
  }

  /** Tells whether a parameter can take this type only as an element of its variable arguments. */
  boolean isPackedFor(DeclaredType parameter) {
    if (!parameter.isArray() || (tree == null && !isWrapped())) {
      return false;
    }
    DeclaredType wanted = parameter.element();
    return !isArray()
        || (element().isPrimitive() && !wanted.isPrimitive())
        || element().isPackedFor(wanted);
  }

  private boolean isPrimitive() {
    return !isWrapped() && tree instanceof PrimitiveTypeTree;
  }

  boolean isIterator() {
    return tree != null && Mention.lastName(tree).endsWith("Iterator");
  }

  boolean isCollection() {
    return isArray() || (isContainer() && tree instanceof ParameterizedTypeTree);
  }

  /** Returns whether the name is like those of the JDK's classes that change in place. */
  boolean isContainer() {
    return tree != null && CONTAINER.matcher(Mention.lastName(tree)).matches();
  }

  /** Returns the type of an array's or collection's elements, or of a map's values. */
  DeclaredType element() {
    if (isWrapped()) {
      return new DeclaredType(tree, within, wrappers - 1);
    }
    if (tree instanceof ArrayTypeTree array) {
      return new DeclaredType(array.getType(), within);
    }
    List<? extends Tree> arguments =
        tree instanceof ParameterizedTypeTree generic ? generic.getTypeArguments() : List.of();
    return arguments.isEmpty()
        ? unknown()
        : new DeclaredType(arguments.get(arguments.size() - 1), within);
  }

  /** Returns the type of a map's keys, or else of the elements. */
  DeclaredType key() {
    return !isWrapped()
            && tree instanceof ParameterizedTypeTree generic
            && generic.getTypeArguments().size() > 1
        ? new DeclaredType(generic.getTypeArguments().get(0), within)
        : element();
  }

  boolean holdsImmutables() {
    return element().isImmutable() && key().isImmutable();
  }

  @Nullable SourceClass source(Resolver resolver) {
    return tree == null || isWrapped()
        ? null
        : resolver.type(Mention.namesOf(tree), within.unit(), within);
  }
}
