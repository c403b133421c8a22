package dev.qubake.processor.read.source.syntax;

import com.sun.source.tree.AnnotatedTypeTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.List;

/**
 * A dotted name in the code, such as {@code Tables.SBOX.length}.
 *
 * @param path the tree of the whole name, or the creation or method reference that it is part of
 * @param onValue whether the names follow an expression, whose type is not known
 * @param arity the number of arguments of a call or creation
 */
public record Mention(
    Part part, TreePath path, List<String> names, Role role, boolean onValue, int arity) {
  /** The arity of a method reference. */
  public static final int ANY_ARITY = -1;

  /** What the last name stands for. */
  public enum Role {
    /** A variable, or a type or package where the grammar allows either. */
    VALUE,
    TYPE,
    METHOD,
    CREATED,
    /** A supertype of a local or anonymous class. */
    EXTENDED
  }

  /** Returns the names of a dotted name or class type, or none if the tree is something else. */
  public static List<String> namesOf(Tree tree) {
    if (tree instanceof ParameterizedTypeTree generic) {
      return namesOf(generic.getType());
    }
    if (tree instanceof AnnotatedTypeTree annotated) {
      return namesOf(annotated.getUnderlyingType());
    }
    if (tree instanceof MemberSelectTree select) {
      List<String> names = new ArrayList<>(namesOf(select.getExpression()));
      if (!names.isEmpty()) {
        names.add(select.getIdentifier().toString());
      }
      return names;
    }
    return tree instanceof IdentifierTree identifier
        ? List.of(identifier.getName().toString())
        : List.of();
  }

  /** Returns the name that a tree ends in, or nothing. */
  public static String lastName(Tree tree) {
    if (tree instanceof MemberSelectTree select) {
      return select.getIdentifier().toString();
    }
    if (tree instanceof MemberReferenceTree reference) {
      return reference.getName().toString();
    }
    List<String> names = namesOf(tree);
    return names.isEmpty() ? "" : names.get(names.size() - 1);
  }

  /** Returns the tree that ends in one of the names. */
  public TreePath pathOf(int index) {
    TreePath at = path;
    for (int i = names.size() - 1; i > index; i--) {
      if (at.getLeaf() instanceof MemberSelectTree select) {
        at = new TreePath(at, select.getExpression());
      } else if (at.getLeaf() instanceof MemberReferenceTree reference) {
        at = new TreePath(at, reference.getQualifierExpression());
      }
    }
    return at;
  }
}
