package dev.qubake.processor.read.source.slice;

import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import dev.qubake.processor.read.source.syntax.Mention;
import dev.qubake.processor.read.source.syntax.Part;
import dev.qubake.processor.read.source.syntax.Resolver;
import dev.qubake.processor.read.source.syntax.SourceClass;
import java.util.LinkedHashSet;
import java.util.Set;

/** Finds the source members that a value may be passed or assigned to. */
final class Targets {
  private Targets() {}

  /** Returns the source members that a name or a creation in a part may mean. */
  static Set<Part> of(Tree name, Part part, Resolver resolver) {
    Set<Part> targets = new LinkedHashSet<>();
    for (Mention mention : part.code().mentions()) {
      if (!mention.path().getLeaf().equals(name)) {
        continue;
      }
      Resolver.Meaning meaning = resolver.resolve(mention);
      int last = mention.names().size() - 1;
      if (meaning.memberIndex == last) {
        targets.addAll(meaning.members);
      }
      if (name instanceof NewClassTree && meaning.type != null) {
        targets.addAll(meaning.type.parts("<init>"));
      } else if (targets.isEmpty() && meaning.valueIndex <= last) {
        for (SourceClass type : classesInSight(part, resolver)) {
          targets.addAll(type.parts(mention.names().get(last)));
        }
      }
      boolean variable = mention.role() == Mention.Role.VALUE;
      targets.removeIf(
          target -> variable ? !target.isVariable() : !target.accepts(mention.arity()));
    }
    return targets;
  }

  /** Returns the classes that a value in a part is likely to have. */
  private static Set<SourceClass> classesInSight(Part part, Resolver resolver) {
    Set<SourceClass> classes = new LinkedHashSet<>(part.owner().unit().classes());
    for (Mention mention : part.code().mentions()) {
      Resolver.Meaning meaning = resolver.resolve(mention);
      classes.addAll(meaning.classes);
      for (Part member : meaning.members) {
        SourceClass type = DeclaredType.of(member).source(resolver);
        if (type != null) {
          classes.add(type);
        }
      }
    }
    return classes;
  }
}
