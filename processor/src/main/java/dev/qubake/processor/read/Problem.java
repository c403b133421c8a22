package dev.qubake.processor.read;

import dev.qubake.processor.model.Refusal;
import javax.lang.model.element.Element;

/** A refusal and the element whose line shows it. */
public record Problem(Element element, Refusal refusal) {}
