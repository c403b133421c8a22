package dev.qubake.processor.read;

import java.util.List;
import javax.lang.model.element.Element;

/** A declaration's body, with the elements whose code it needs. */
record Definition(Declaration.Body body, List<Element> code) {}
