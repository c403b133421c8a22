package dev.qubake.processor.synthesize.candidate;

import dev.qubake.construct.Settings;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.spec.Specification;
import java.util.List;

/** A group of related constructions. Its results depend on its arguments alone. */
public interface Family {
  /** Returns, quickly, the candidates that apply; the real work belongs in their suppliers. */
  List<Candidate> candidates(Specification spec, Settings settings, Limits limits);
}
