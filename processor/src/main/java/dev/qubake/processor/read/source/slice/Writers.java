package dev.qubake.processor.read.source.slice;

import dev.qubake.processor.bytecode.classes.Names;
import dev.qubake.processor.read.source.syntax.Mention;
import dev.qubake.processor.read.source.syntax.Part;
import dev.qubake.processor.read.source.syntax.Resolver;
import dev.qubake.processor.read.source.syntax.SourceClass;
import dev.qubake.processor.read.source.syntax.Workspace;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Decides what becomes of code that changes a static field. If it runs while the field's class is
 * initialised it joins the slice. Otherwise the field has no one value, and reading it is refused.
 */
public final class Writers {
  /**
   * What changes a field.
   *
   * @param initialisers the static initialisers that may change it
   * @param laterWriter the place of other code that changes it, or null
   */
  record Changes(Set<Part> initialisers, @Nullable String laterWriter) {}

  private final Resolver resolver;
  private final Usages usages;
  private final Map<Part, Changes> changes = new HashMap<>();

  public Writers(Workspace workspace, Resolver resolver) {
    this.resolver = resolver;
    this.usages = new Usages(workspace, resolver);
  }

  Changes of(Part field) {
    return changes.computeIfAbsent(field, this::find);
  }

  private Changes find(Part field) {
    Set<Part> initialisers = new LinkedHashSet<>();
    String laterWriter = null;
    for (Flow.Change change : Flow.changesOf(field, resolver, usages)) {
      boolean early = findInitialisers(change.part(), field.owner(), initialisers, usages::callers);
      findInitialisers(change.part(), field.owner(), initialisers, usages::callersAndCreators);
      if (laterWriter == null && change.certain() && (!early || change.deferred())) {
        Part part = change.part();
        laterWriter =
            Names.place(
                part.owner().internalName(),
                part.isStaticInitialiser() ? "<clinit>" : nameOf(part),
                part.owner().unit().file().getName(),
                change.line());
      }
    }
    addTriggers(field.owner(), initialisers);
    return new Changes(initialisers, laterWriter);
  }

  /** Adds the owner's initialisers that may make another class run one of the given ones. */
  private void addTriggers(SourceClass owner, Set<Part> initialisers) {
    Set<SourceClass> others = new HashSet<>();
    initialisers.forEach(part -> others.add(part.owner()));
    others.remove(owner);
    for (Part part : owner.parts()) {
      if (!others.isEmpty() && part.isStaticInitialiser() && reaches(part, others)) {
        initialisers.add(part);
      }
    }
  }

  private boolean reaches(Part start, Set<SourceClass> classes) {
    Set<Part> seen = new HashSet<>(List.of(start));
    Deque<Part> pending = new ArrayDeque<>(seen);
    while (!pending.isEmpty()) {
      for (Mention mention : pending.remove().code().mentions()) {
        Resolver.Meaning meaning = resolver.resolve(mention);
        List<Part> used = new ArrayList<>(meaning.members);
        meaning.classes.forEach(type -> used.add(type.header()));
        if (meaning.type != null && mention.role() == Mention.Role.CREATED) {
          used.addAll(meaning.type.parts("<init>"));
        }
        for (Part part : used) {
          if (resolver.hierarchy(part.owner()).stream().anyMatch(classes::contains)) {
            return true;
          }
          if (!part.isVariable() && seen.add(part)) {
            pending.add(part);
          }
        }
      }
    }
    return false;
  }

  private static String nameOf(Part part) {
    return part.kind() == Part.Kind.METHOD ? part.name() : "<init>";
  }

  /** Adds the initialisers that may run a part, and returns whether only one class's can. */
  private boolean findInitialisers(
      Part start,
      SourceClass owner,
      Set<Part> initialisers,
      Function<Part, List<Usages.Usage>> callersOf) {
    boolean nothingElse = true;
    boolean any = false;
    Set<Part> seen = new HashSet<>(List.of(start));
    Deque<Part> pending = new ArrayDeque<>(seen);
    while (!pending.isEmpty()) {
      Part part = pending.remove();
      if (part.isStaticInitialiser()) {
        initialisers.add(part);
        any = true;
        nothingElse &= part.owner().equals(owner);
      } else {
        List<Usages.Usage> callers = callersOf.apply(part);
        nothingElse &= !callers.isEmpty() && callers.stream().noneMatch(Usages.Usage::isDeferred);
        callers.stream().map(Usages.Usage::part).filter(seen::add).forEach(pending::add);
      }
    }
    return any && nothingElse;
  }
}
