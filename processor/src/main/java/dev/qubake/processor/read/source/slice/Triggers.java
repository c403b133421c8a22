package dev.qubake.processor.read.source.slice;

import dev.qubake.processor.read.source.syntax.Mention;
import dev.qubake.processor.read.source.syntax.Part;
import dev.qubake.processor.read.source.syntax.Resolver;
import dev.qubake.processor.read.source.syntax.SourceClass;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds initialisers that set off a change without naming the code that makes it: they use a class
 * whose initialiser does, or make an instance of a class that inherits it.
 */
final class Triggers {
  /** The classes that an initialiser may use or make instances of, with their supertypes. */
  private record Reach(Set<SourceClass> used, Set<SourceClass> created) {}

  private final Resolver resolver;
  private final Set<SourceClass> changingWhenCreated;

  Triggers(Resolver resolver, Set<SourceClass> changingWhenCreated) {
    this.resolver = resolver;
    this.changingWhenCreated = changingWhenCreated;
  }

  /** Completes the initialisers that may change a field of the owner. */
  void addTo(Set<Part> initialisers, SourceClass owner) {
    if (changingWhenCreated.isEmpty() && otherOwners(initialisers, owner).isEmpty()) {
      return;
    }
    Map<Part, Reach> reaches = startingWith(owner);
    int before;
    do {
      before = initialisers.size();
      Set<SourceClass> changingWhenUsed = otherOwners(initialisers, owner);
      reaches.forEach(
          (part, reach) -> {
            if (!Collections.disjoint(reach.used(), changingWhenUsed)
                || !Collections.disjoint(reach.created(), changingWhenCreated)) {
              initialisers.add(part);
            }
          });
    } while (before != initialisers.size());
  }

  private static Set<SourceClass> otherOwners(Set<Part> parts, SourceClass owner) {
    Set<SourceClass> others = new HashSet<>();
    parts.forEach(part -> others.add(part.owner()));
    others.remove(owner);
    return others;
  }

  /** Returns each initialiser that may run while a class is initialised. */
  private Map<Part, Reach> startingWith(SourceClass first) {
    Map<Part, Reach> reaches = new LinkedHashMap<>();
    Set<SourceClass> seen = new HashSet<>(List.of(first));
    Deque<SourceClass> pending = new ArrayDeque<>(seen);
    while (!pending.isEmpty()) {
      for (Part part : pending.remove().parts()) {
        if (part.isStaticInitialiser()) {
          Reach reach = reachOf(part);
          reaches.put(part, reach);
          reach.used().stream().filter(seen::add).forEach(pending::add);
        }
      }
    }
    return reaches;
  }

  private Reach reachOf(Part start) {
    Reach reach = new Reach(new LinkedHashSet<>(), new HashSet<>());
    Set<Part> seen = new HashSet<>(List.of(start));
    Deque<Part> pending = new ArrayDeque<>(seen);
    while (!pending.isEmpty()) {
      for (Mention mention : pending.remove().code().mentions()) {
        Resolver.Meaning meaning = resolver.resolve(mention);
        List<Part> used = new ArrayList<>(meaning.members);
        meaning.classes.forEach(type -> used.add(type.header()));
        if (meaning.type != null
            && (mention.role() == Mention.Role.CREATED
                || mention.role() == Mention.Role.EXTENDED)) {
          for (SourceClass type : resolver.hierarchy(meaning.type)) {
            reach.created().add(type);
            used.addAll(type.parts("<init>"));
          }
        }
        for (Part part : used) {
          reach.used().addAll(resolver.hierarchy(part.owner()));
          if (!part.isVariable() && seen.add(part)) {
            pending.add(part);
          }
        }
      }
    }
    // Its own class is being initialised already.
    reach.used().remove(start.owner());
    return reach;
  }
}
