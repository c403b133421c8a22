package dev.qubake.processor.model;

/**
 * A field or method as a class file names it.
 *
 * @param owner the class's internal name, such as {@code a/b/Outer$Inner}
 * @param name the member's name
 * @param descriptor the member's JVM descriptor
 */
public record MemberRef(String owner, String name, String descriptor) {}
