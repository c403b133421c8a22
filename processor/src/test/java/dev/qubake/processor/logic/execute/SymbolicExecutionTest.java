package dev.qubake.processor.logic.execute;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.processor.bytecode.Program;
import dev.qubake.processor.logic.LogicFunction;
import dev.qubake.processor.logic.execute.fixture.ControlFixtures;
import dev.qubake.processor.logic.execute.fixture.CostFixtures;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.MemberRef;
import dev.qubake.processor.model.Port;
import dev.qubake.processor.model.Signature;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.Type;

class SymbolicExecutionTest {
  /** What Kotlin makes of a function in an object. */
  static final class Singleton {
    static final Singleton INSTANCE = new Singleton();

    private final int[] keys = {3, 5};

    int mix(int x) {
      return x ^ keys[x & 1];
    }
  }

  @Test
  void sha256MatchesMessageDigest() throws Exception {
    byte[] message = "any message of under 56 bytes".getBytes(StandardCharsets.US_ASCII);
    ByteBuffer block =
        ByteBuffer.allocate(64).put(message).put((byte) 0x80).putInt(60, 8 * message.length);
    LogicFunction function =
        Subject.of(CostFixtures.class, "sha256").execute(Limits.DEFAULT).function();
    assertThat(function.evaluate(words(block)))
        .isEqualTo(words(ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(message))));
  }

  private static BigInteger words(ByteBuffer bytes) {
    return IntStream.range(0, bytes.capacity() / 4)
        .mapToObj(
            i -> BigInteger.valueOf(Integer.toUnsignedLong(bytes.getInt(4 * i))).shiftLeft(32 * i))
        .reduce(BigInteger.ZERO, BigInteger::or);
  }

  @Test
  void runsAMethodOfASingleton() {
    Port port = new Port("x", 'I', 32, true, Port.SCALAR);
    Execution execution =
        SymbolicExecution.run(
            Program.of(getClass().getClassLoader(), Limits.DEFAULT),
            new MemberRef(Type.getInternalName(Singleton.class), "mix", "(I)I"),
            new Signature(List.of(port), port),
            Limits.DEFAULT);
    assertThat(execution.function().evaluate(BigInteger.valueOf(77)))
        .isEqualTo(Singleton.INSTANCE.mix(77));
    assertThat(execution.function().ands()).isZero();
  }

  @Test
  void collectsTheConstantsThatTheInputMeets() {
    assertThat(Subject.of(ControlFixtures.class, "sparseSwitch").check().probes())
        .contains(-1000L, 77777L);
  }

  @Test
  @EnabledForJreRange(min = JRE.JAVA_21)
  void runsPatternSwitches(@TempDir Path directory) throws Exception {
    String source =
        """
        public class Patterns {
          sealed interface Shape {}
          record Line(int length) implements Shape {}
          record Box(byte width, byte height) implements Shape {}
          enum Dot implements Shape { SMALL, LARGE }

          public static int area(int x, byte y) {
            Shape shape = x < 0 ? new Line(x) : x < 2 ? Dot.values()[x] : x == 2 ? null : new Box((byte) x, y);
            return switch (shape) {
              case null -> -1;
              case Line(int length) when length < y -> length;
              case Line line -> 0;
              case Box(byte width, byte height) -> width * height;
              case Dot.SMALL -> 1;
              case Dot.LARGE -> 2;
            };
          }

          public static int constants(int x) {
            int size = switch (Dot.values()[x & 1]) { case SMALL -> 1; case Dot dot -> 2; };
            return switch ((Integer) x) { case 5 -> 50; case Integer i when i > 9 -> i; default -> size; };
          }
        }
        """;
    assertThat(Subject.all(GeneratedClasses.compile(directory, "Patterns", source)))
        .hasSize(2)
        .allSatisfy(subject -> assertThat(subject.check().warnings()).isEmpty());
  }
}
