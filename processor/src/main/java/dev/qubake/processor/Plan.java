package dev.qubake.processor;

import dev.qubake.processor.model.Limits;
import dev.qubake.processor.read.Problem;
import dev.qubake.processor.read.Reading;
import dev.qubake.processor.read.Reading.Member;
import dev.qubake.processor.read.source.Loaded;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;

/** The members of one generated class, sorted by whether their code could be had. */
final class Plan {
  private final Reading reading;
  private final List<Job> jobs = new ArrayList<>();
  private final List<Element> members = new ArrayList<>();
  private final Map<Element, Loaded.Broken> broken = new LinkedHashMap<>();
  private final List<Problem> problems;

  Plan(Reading reading, Map<Element, Loaded> loaded, Limits limits) {
    this.reading = reading;
    this.problems = new ArrayList<>(reading.problems());
    for (Member member : reading.members()) {
      List<Loaded.Ready> code = new ArrayList<>();
      for (Element element : member.code()) {
        Loaded outcome = loaded.get(element);
        if (outcome instanceof Loaded.Ready ready) {
          code.add(ready);
        } else if (outcome instanceof Loaded.Refused refused) {
          problems.add(new Problem(element, refused.refusal()));
        } else if (outcome instanceof Loaded.Broken failure) {
          broken.put(element, failure);
        }
      }
      if (code.size() == member.code().size()) {
        jobs.add(new Job(member.declaration(), code, limits));
        members.add(member.element());
      }
    }
  }

  Reading reading() {
    return reading;
  }

  List<Job> jobs() {
    return jobs;
  }

  /** Returns the member of each job. */
  List<Element> members() {
    return members;
  }

  /** Returns the members with an ordinary compile error. */
  Map<Element, Loaded.Broken> broken() {
    return broken;
  }

  List<Problem> problems() {
    return problems;
  }

  boolean compiles() {
    return broken.isEmpty() && reading.waiting().isEmpty();
  }

  /** Tells whether a class that another processor generates may be all that is missing. */
  boolean mayMendLater() {
    boolean unresolved = !reading.waiting().isEmpty();
    for (Loaded.Broken failure : broken.values()) {
      unresolved |= failure.unresolved();
    }
    return unresolved;
  }

  String namesOfBroken() {
    Set<Element> all = new LinkedHashSet<>(broken.keySet());
    all.addAll(reading.waiting());
    return String.join(", ", all.stream().map(Element::getSimpleName).toList());
  }

  /** Sorts problems from all stages into the order of the members. */
  List<Problem> inSourceOrder(List<Problem> found) {
    if (found.size() < 2) {
      return found;
    }
    Map<Element, Integer> positions = new HashMap<>();
    for (TypeElement type : reading.types()) {
      for (Element member : type.getEnclosedElements()) {
        positions.put(member, positions.size());
      }
    }
    return found.stream()
        .sorted(Comparator.comparing(problem -> positions.getOrDefault(memberOf(problem), -1)))
        .toList();
  }

  private static Element memberOf(Problem problem) {
    Element element = problem.element();
    return element.getEnclosingElement() instanceof ExecutableElement method ? method : element;
  }
}
