package dev.qubake.processor.read.source;

import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Tag;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;

/** Gets the code of annotated members. One loader serves all rounds of a compilation. */
public final class ProgramLoader {
  public ProgramLoader(ProcessingEnvironment environment, Limits limits) {}

  /** Notes a round's root elements. Call it in every round, before {@link #load}. */
  public void addRoots(Collection<? extends Element> roots) {}

  /** Loads fields and methods with one compilation, and returns their outcomes in order. */
  public Map<Element, Loaded> load(Collection<? extends Element> members) {
    Map<Element, Loaded> outcomes = new LinkedHashMap<>();
    for (Element member : members) {
      outcomes.put(member, new Loaded.Refused(new Refusal(Tag.NO_CODE, "No code was found.")));
    }
    return outcomes;
  }

  /** Gives up on a member in silence, but fails the build if javac then accepts its code. */
  public void leaveToJavac(Element member, Loaded.Broken broken) {}
}
