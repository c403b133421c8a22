package dev.qubake.processor.logic.execute;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.annotation.Bits;
import dev.qubake.annotation.Length;
import dev.qubake.processor.bytecode.Program;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.MemberRef;
import dev.qubake.processor.model.Port;
import dev.qubake.processor.model.Signature;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.MethodNode;

/** A static method under test, which is compared with its run by plain reflection. */
record Subject(Program program, Method method, MemberRef ref, Signature signature) {
  private static final int BATCHES = 4;

  static Subject of(Class<?> type, String name) {
    Method method =
        Stream.of(type.getDeclaredMethods())
            .filter(m -> m.getName().equals(name))
            .findFirst()
            .orElseThrow();
    return of(Program.of(type.getClassLoader(), Limits.DEFAULT), method);
  }

  /** Returns the public methods of a class, by name. */
  static Stream<Subject> all(Class<?> type) {
    Program program = Program.of(type.getClassLoader(), Limits.DEFAULT);
    return Stream.of(type.getDeclaredMethods())
        .filter(method -> Modifier.isPublic(method.getModifiers()))
        .sorted(Comparator.comparing(Method::getName))
        .map(method -> of(program, method));
  }

  private static Subject of(Program program, Method method) {
    MemberRef ref =
        new MemberRef(
            Type.getInternalName(method.getDeclaringClass()),
            method.getName(),
            Type.getMethodDescriptor(method));
    MethodNode node =
        program.classNode(ref.owner()).methods.stream()
            .filter(m -> m.name.equals(ref.name()) && m.desc.equals(ref.descriptor()))
            .findFirst()
            .orElseThrow();
    List<Port> ports = new ArrayList<>();
    for (Class<?> type : method.getParameterTypes()) {
      List<AnnotationNode>[] annotations = node.invisibleParameterAnnotations;
      ports.add(
          port("p" + ports.size(), type, annotations == null ? null : annotations[ports.size()]));
    }
    return new Subject(
        program,
        method,
        ref,
        new Signature(ports, port("result", method.getReturnType(), node.invisibleAnnotations)));
  }

  private static Port port(String name, Class<?> type, List<AnnotationNode> annotations) {
    Primitive element =
        Primitive.of(
            (type.isArray() ? type.getComponentType() : type).descriptorString().charAt(0));
    int bits = value(annotations, Bits.class, 0);
    return new Port(
        name,
        element.descriptor,
        bits == 0 ? element.bits : bits,
        bits == 0 && element.isSigned(),
        value(annotations, Length.class, Port.SCALAR));
  }

  private static int value(List<AnnotationNode> annotations, Class<?> type, int otherwise) {
    return Stream.ofNullable(annotations)
        .flatMap(List::stream)
        .filter(a -> a.desc.equals(type.descriptorString()))
        .map(a -> (Integer) a.values.get(1))
        .findFirst()
        .orElse(otherwise);
  }

  Execution execute(Limits limits) {
    return SymbolicExecution.run(program, ref, signature, limits);
  }

  /** Checks the logic on edge values, probes and random inputs, and returns it. */
  Execution check() {
    return check(Limits.DEFAULT);
  }

  Execution check(Limits limits) {
    Execution execution = execute(limits);
    Random random = new Random(1);
    for (int batch = 0; batch < BATCHES; batch++) {
      long[] slices = new long[signature.inputBits()];
      List<BigInteger> inputs = new ArrayList<>();
      for (int lane = 0; lane < Long.SIZE; lane++) {
        BigInteger input =
            signature.inputBits() <= 8
                ? BigInteger.valueOf(batch * 64 + lane)
                : input(random, execution.probes());
        inputs.add(input);
        for (int i = 0; i < slices.length; i++) {
          slices[i] |= input.testBit(i) ? 1L << lane : 0;
        }
      }
      long[] outputs = execution.function().evaluate(slices);
      for (int lane = 0; lane < Long.SIZE; lane++) {
        BigInteger actual = BigInteger.ZERO;
        for (int i = 0; i < outputs.length; i++) {
          actual = (outputs[i] >> lane & 1) == 0 ? actual : actual.setBit(i);
        }
        BigInteger input = inputs.get(lane);
        assertThat(actual)
            .as(() -> ref.name() + " for " + signature.showInput(input))
            .isEqualTo(run(input));
      }
    }
    return execution;
  }

  private BigInteger input(Random random, List<Long> probes) {
    BigInteger input = BigInteger.ZERO;
    int offset = 0;
    long value = 0;
    for (Port port : signature.parameters()) {
      for (int i = 0; i < port.elements(); i++, offset += port.bits()) {
        value =
            switch (random.nextInt(8)) {
              case 0 -> random.nextInt(5) - 2;
              case 1 -> (1L << (port.bits() - 1)) - random.nextInt(2);
              case 2 ->
                  probes.isEmpty()
                      ? 0
                      : probes.get(random.nextInt(probes.size())) + random.nextInt(3) - 1;
              case 3 -> value;
              case 4 -> random.nextLong() >> random.nextInt(64);
              default -> random.nextLong();
            };
        input = input.or(pack(value, port).shiftLeft(offset));
      }
    }
    return input;
  }

  private static BigInteger pack(long value, Port port) {
    return BigInteger.valueOf(value).mod(BigInteger.ONE.shiftLeft(port.bits()));
  }

  /** Tells whether the real method throws on any input, of which there must be few. */
  boolean canThrow() {
    try {
      IntStream.range(0, 1 << signature.inputBits())
          .mapToObj(BigInteger::valueOf)
          .forEach(this::run);
      return false;
    } catch (IllegalStateException e) {
      return true;
    }
  }

  private BigInteger run(BigInteger input) {
    List<Object> arguments = new ArrayList<>();
    int offset = 0;
    for (Port port : signature.parameters()) {
      Class<?> type = method.getParameterTypes()[arguments.size()];
      Object array =
          Array.newInstance(port.isArray() ? type.getComponentType() : type, port.elements());
      for (int i = 0; i < port.elements(); i++) {
        Array.set(
            array,
            i,
            Primitive.of(port.type())
                .toObject(Word.ofLong(port.element(input.shiftRight(offset), i).longValue())));
      }
      arguments.add(port.isArray() ? array : Array.get(array, 0));
      offset += port.width();
    }
    Object result;
    try {
      result = method.invoke(null, arguments.toArray());
    } catch (IllegalAccessException | InvocationTargetException e) {
      throw new IllegalStateException(ref.name() + " fails for " + signature.showInput(input), e);
    }
    Port port = signature.result();
    BigInteger output = BigInteger.ZERO;
    for (int i = 0; i < port.elements(); i++) {
      Word element = (Word) Primitive.LONG.toValue(port.isArray() ? Array.get(result, i) : result);
      output = output.or(pack(element.value(), port).shiftLeft(i * port.bits()));
    }
    return output;
  }
}
