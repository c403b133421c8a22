package dev.qubake.processor.read.source.slice;

import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import dev.qubake.processor.read.source.syntax.Mention;
import dev.qubake.processor.read.source.syntax.Mention.Role;
import dev.qubake.processor.read.source.syntax.Part;
import dev.qubake.processor.read.source.syntax.Resolver;
import dev.qubake.processor.read.source.syntax.SourceFile;
import dev.qubake.processor.read.source.syntax.Unit;
import dev.qubake.processor.read.source.syntax.Workspace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Modifier;

/** Finds where the whole compilation names a member. It parses only files that spell the name. */
final class Usages {
  /** A name in a part, or for a constructor the creation. */
  record Usage(Part part, TreePath path) {
    /** Returns whether it is in a function or class that is stored, and so may run at any time. */
    boolean isDeferred() {
      for (TreePath at = path; !at.getLeaf().equals(part.tree()); at = at.getParentPath()) {
        Tree tree = at.getLeaf();
        boolean function =
            tree instanceof LambdaExpressionTree || tree instanceof MemberReferenceTree;
        if (tree instanceof MethodTree
            || (function && !(at.getParentPath().getLeaf() instanceof MethodInvocationTree))) {
          return true;
        }
      }
      return false;
    }
  }

  private final Workspace workspace;
  private final Resolver resolver;
  private final Map<Part, List<Usage>> found = new HashMap<>();

  Usages(Workspace workspace, Resolver resolver) {
    this.workspace = workspace;
    this.resolver = resolver;
  }

  /** Returns the usages of a field or method. */
  List<Usage> of(Part member) {
    return found.computeIfAbsent(member, this::find);
  }

  /** Returns the code that may run a method, a constructor or an instance initialiser. */
  List<Usage> callers(Part part) {
    return part.kind() == Part.Kind.METHOD ? of(part) : of(part.owner().header());
  }

  /** Also returns the code that makes an instance, if the JDK may call the method on that. */
  List<Usage> callersAndCreators(Part part) {
    List<Usage> usages = new ArrayList<>(callers(part));
    if (mayOverride(part)) {
      usages.addAll(of(part.owner().header()));
    }
    return usages;
  }

  /** Tells whether a method may be called through a supertype, by code that never names it. */
  static boolean mayOverride(Part part) {
    return part.kind() == Part.Kind.METHOD
        && part.has(Modifier.PUBLIC)
        && !part.isStatic()
        && !part.owner().supertypeTrees().isEmpty();
  }

  private List<Usage> find(Part member) {
    boolean ofClass = member.kind() == Part.Kind.HEADER;
    String name = ofClass ? member.owner().name() : member.name();
    List<Usage> usages = new ArrayList<>();
    for (Unit unit : unitsNaming(member, name)) {
      for (Mention mention : unit.mentionsOf(name)) {
        Resolver.Meaning meaning = resolver.resolve(mention);
        if (ofClass) {
          if (member.owner().equals(meaning.type)
              && (mention.role() == Role.CREATED || mention.role() == Role.EXTENDED)) {
            usages.add(new Usage(mention.part(), mention.path()));
          }
        } else if (meaning.members.contains(member)) {
          usages.add(new Usage(mention.part(), mention.pathOf(meaning.memberIndex)));
        } else if (mayBeSelected(member, mention, meaning, unit)) {
          usages.add(new Usage(mention.part(), mention.pathOf(mention.names().lastIndexOf(name))));
        }
      }
    }
    return usages;
  }

  /** A value's member counts if it is an instance member, in a file that knows of its class. */
  private static boolean mayBeSelected(
      Part member, Mention mention, Resolver.Meaning meaning, Unit unit) {
    int index = mention.names().lastIndexOf(member.name());
    boolean called = mention.role() == Role.METHOD && index == mention.names().size() - 1;
    return !member.isStatic()
        && index >= meaning.valueIndex
        && (called ? member.accepts(mention.arity()) : member.isVariable())
        && (unit.equals(member.owner().unit())
            || !unit.mentionsOf(member.owner().name()).isEmpty());
  }

  private Set<Unit> unitsNaming(Part member, String name) {
    Set<Unit> units = new LinkedHashSet<>(List.of(member.owner().unit()));
    if (!member.has(Modifier.PRIVATE)) {
      for (SourceFile file : workspace.sources()) {
        if (file.spells(name)) {
          units.add(workspace.parse(file));
        }
      }
    }
    return units;
  }
}
