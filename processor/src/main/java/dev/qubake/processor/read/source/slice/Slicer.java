package dev.qubake.processor.read.source.slice;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Tag;
import dev.qubake.processor.read.source.slice.Slice.Extent;
import dev.qubake.processor.read.source.syntax.Mention;
import dev.qubake.processor.read.source.syntax.Mention.Role;
import dev.qubake.processor.read.source.syntax.Part;
import dev.qubake.processor.read.source.syntax.Resolver;
import dev.qubake.processor.read.source.syntax.SourceClass;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Modifier;

/**
 * Collects what one member can reach by name. A class of which no instance is made keeps only stubs
 * of its instance methods, and those only where it would not compile without them.
 */
public final class Slicer {
  /** The JDK calls these, so no name in the sources leads to them. */
  private static final Set<String> CALLED_IMPLICITLY = Set.of("equals", "hashCode", "toString");

  /** Lombok annotations that change what code does without being needed for it to compile. */
  private static final Set<String> SILENT_LOMBOK =
      Set.of("Data", "EqualsAndHashCode", "ToString", "Value");

  /** A member of a value. Its arity counts only for a method. */
  private record Selection(String name, boolean method, int arity) {}

  private final Resolver resolver;
  private final Writers writers;
  private final Slice slice = new Slice();
  private final Deque<Mention> pending = new ArrayDeque<>();
  private final Set<SourceClass> instantiated = new HashSet<>();
  private final Set<SourceClass> extended = new HashSet<>();
  private final Set<Selection> selections = new LinkedHashSet<>();
  private final Set<String> createdOnValues = new LinkedHashSet<>();

  /** Initialisers that may change a kept field. Each joins the slice if its class does. */
  private final Set<Part> suspects = new HashSet<>();

  private int changes;

  private Slicer(Resolver resolver, Writers writers) {
    this.resolver = resolver;
    this.writers = writers;
  }

  /** Returns the slice that some parts need. A header stands for an instance of its class. */
  public static Slice slice(Collection<Part> roots, Resolver resolver, Writers writers) {
    Slicer slicer = new Slicer(resolver, writers);
    for (Part root : roots) {
      if (root.kind() == Part.Kind.HEADER) {
        slicer.instantiate(root.owner());
      }
      refuseLombok(root.owner(), Set.of("UtilityClass"));
      slicer.keep(root, Extent.WHOLE);
    }
    int before;
    do {
      while (!slicer.pending.isEmpty()) {
        slicer.follow(slicer.pending.remove());
      }
      before = slicer.changes;
      List.copyOf(slicer.slice.classes.values()).forEach(slicer::complete);
    } while (before != slicer.changes);
    return slicer.slice;
  }

  private void keep(Part part, Extent extent) {
    if (slice.extent(part).compareTo(extent) >= 0) {
      return;
    }
    changes++;
    slice.parts.put(part, extent);
    pending.addAll((extent == Extent.WHOLE ? part.code() : part.stub()).mentions());
    SourceClass owner = part.owner();
    if (part.kind() == Part.Kind.HEADER) {
      keepClass(owner);
    } else {
      keep(owner.header(), Extent.WHOLE);
    }
    // Every instance of an enum is shared, so its instance fields are as good as static.
    if (part.kind() == Part.Kind.FIELD
        && (part.isStatic() || owner.tree().getKind() == Tree.Kind.ENUM)) {
      Writers.Changes found = writers.of(part);
      suspects.addAll(found.initialisers());
      if (found.laterWriter() != null) {
        slice.writers.put(owner.internalName() + "." + part.name(), found.laterWriter());
      }
    }
  }

  private void keepClass(SourceClass type) {
    slice.classes.put(type.internalName(), type);
    if (type.outer() != null) {
      keep(type.outer().header(), Extent.WHOLE);
    }
    resolver.hierarchy(type).stream().skip(1).forEach(extended::add);
    if (type.tree().getKind() == Tree.Kind.ENUM) {
      instantiate(type);
    }
    if (type.header().has(Modifier.SEALED)) {
      for (SourceClass other : type.unit().classes()) {
        if (resolver.hierarchy(other).contains(type)) {
          keep(other.header(), Extent.WHOLE);
        }
      }
    }
  }

  private void instantiate(SourceClass type) {
    for (SourceClass each : resolver.hierarchy(type)) {
      if (instantiated.add(each)) {
        changes++;
        refuseLombok(each, SILENT_LOMBOK);
        keep(each.header(), Extent.WHOLE);
      }
    }
  }

  private static void refuseLombok(SourceClass type, Set<String> annotations) {
    for (AnnotationTree annotation : type.tree().getModifiers().getAnnotations()) {
      List<String> names = Mention.namesOf(annotation.getAnnotationType());
      String name = Mention.lastName(annotation.getAnnotationType());
      boolean lombok =
          names.contains("lombok")
              || type.unit().imports().stream()
                  .anyMatch(
                      declaration ->
                          declaration.names().contains("lombok")
                              && List.of(name, "*").contains(declaration.last()));
      if (lombok && annotations.contains(name)) {
        throw new Refusal(
            Tag.NO_CODE,
            "The code uses %s, which Lombok's @%s rewrites, and Qubake reads sources as written. Write those members out, or move the class to a module that is compiled first."
                .formatted(type.name(), name));
      }
    }
  }

  private void follow(Mention mention) {
    Resolver.Meaning meaning = resolver.resolve(mention);
    slice.imports.addAll(meaning.imports);
    slice.compiled.addAll(meaning.compiled);
    meaning.classes.forEach(type -> keep(type.header(), Extent.WHOLE));
    meaning.members.forEach(part -> keep(part, Extent.WHOLE));
    List<String> names = mention.names();
    if (mention.role() == Role.VALUE || mention.role() == Role.METHOD) {
      for (int i = meaning.valueIndex; i < names.size(); i++) {
        boolean method = mention.role() == Role.METHOD && i == names.size() - 1;
        selections.add(new Selection(names.get(i), method, method ? mention.arity() : 0));
      }
      // An instance method that is named through this class may be overridden in another.
      meaning.members.stream()
          .filter(part -> !part.isStatic() && !part.isVariable())
          .forEach(part -> selections.add(new Selection(part.name(), true, mention.arity())));
    } else if (meaning.type != null && mention.role() != Role.TYPE) {
      if (mention.role() == Role.EXTENDED && meaning.type.tree().getKind() != Tree.Kind.ENUM) {
        extended.addAll(resolver.hierarchy(meaning.type));
      }
      instantiate(meaning.type);
    } else if (mention.onValue()) {
      createdOnValues.addAll(names);
    }
  }

  /** Keeps the members of a kept class that no name leads to directly. */
  private void complete(SourceClass type) {
    boolean alive = instantiated.contains(type);
    for (String name : createdOnValues) {
      SourceClass inner = type.nested(name);
      if (inner != null) {
        instantiate(inner);
      }
    }
    for (Selection selection : selections) {
      for (Part part : type.parts(selection.name())) {
        if (selection.method() ? part.accepts(selection.arity()) : part.isVariable()) {
          if (alive || (!part.isStatic() && (part.isVariable() || type.isInterface()))) {
            keep(part, Extent.WHOLE);
          } else if (!part.isStatic()) {
            keep(part, Extent.STUB);
          }
        }
      }
    }
    List<Part> instanceParts = new ArrayList<>();
    boolean hasState = false;
    for (Part part : type.parts()) {
      if (suspects.contains(part)
          || part.kind() == Part.Kind.ENUM_CONSTANT
          || part.kind() == Part.Kind.RECORD_COMPONENT) {
        keep(part, Extent.WHOLE);
      } else if (part.name().equals("main") && isImplicit(type)) {
        keep(part, Extent.STUB);
      } else if (!part.isStatic() && part.kind() != Part.Kind.HEADER) {
        instanceParts.add(part);
        hasState |= part.isVariable() && slice.extent(part) != Extent.NOTHING;
      }
    }
    for (Part part : instanceParts) {
      keep(part, alive ? whenAlive(part) : whenNeverMade(part, hasState));
    }
  }

  /** A compact source file declares no class, and must have a main method. */
  private static boolean isImplicit(SourceClass type) {
    return type.outer() == null
        && type.tree().getMembers().stream()
            .anyMatch(member -> type.unit().start(member) <= type.unit().start(type.tree()));
  }

  private boolean isPolymorphic(SourceClass type) {
    return extended.contains(type) || !type.supertypeTrees().isEmpty();
  }

  private Extent whenAlive(Part part) {
    if (part.kind() != Part.Kind.METHOD) {
      return Extent.WHOLE;
    }
    SourceClass type = part.owner();
    boolean accessor =
        type.parts(part.name()).stream()
            .anyMatch(other -> other.kind() == Part.Kind.RECORD_COMPONENT);
    boolean called =
        accessor
            || CALLED_IMPLICITLY.contains(part.name())
            || isAbstract(part)
            || (isPolymorphic(type) && !part.has(Modifier.PRIVATE));
    return called ? Extent.WHOLE : Extent.NOTHING;
  }

  private Extent whenNeverMade(Part part, boolean hasState) {
    SourceClass type = part.owner();
    return switch (part.kind()) {
      case BLOCK -> hasState ? Extent.WHOLE : Extent.NOTHING;
      case CONSTRUCTOR ->
          hasState || extended.contains(type) || type.tree().getExtendsClause() != null
              ? Extent.STUB
              : Extent.NOTHING;
      case METHOD -> {
        // A lambda is an instance too, and the JDK may call the default methods that it overrides.
        if (type.isInterface() && (isAbstract(part) || !type.supertypeTrees().isEmpty())) {
          yield Extent.WHOLE;
        }
        yield isPolymorphic(type) && !part.has(Modifier.PRIVATE) ? Extent.STUB : Extent.NOTHING;
      }
      default -> Extent.NOTHING;
    };
  }

  private static boolean isAbstract(Part method) {
    return ((MethodTree) method.tree()).getBody() == null;
  }
}
