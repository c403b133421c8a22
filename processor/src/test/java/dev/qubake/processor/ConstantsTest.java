package dev.qubake.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.circuit.Circuit;
import dev.qubake.simulate.BasisState;
import dev.qubake.simulate.Simulator;
import java.math.BigInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Constants of every form become circuits that do what the constants say. */
class ConstantsTest {
  static long[] images(Circuit circuit) {
    return LongStream.range(0, 1L << circuit.dataQubits())
        .map(x -> run(circuit, BigInteger.valueOf(x)).index().longValueExact())
        .toArray();
  }

  static BasisState run(Circuit circuit, BigInteger state) {
    return Simulator.of(circuit).from(state).strict().evaluate();
  }

  static long[] negated(Circuit circuit) {
    return LongStream.range(0, 1L << circuit.dataQubits())
        .filter(x -> run(circuit, BigInteger.valueOf(x)).phase() != 0)
        .toArray();
  }

  @Test
  void stringsGiveTranspositionsCyclesAndSets() {
    TestBuild build =
        TestBuild.members(
            """
            @Transposition private static final String SWAP_ENDS = "001 <-> 110";
            @Transposition static final String IN_ORDER = "00 <-> 01, " + "01 <-> 10";
            @Transposition(qubits = 3) static final String HEX = "0x7 <-> 0b1";
            @Permutation static final String ROTATE = "001 -> 010 -> 100, 000 <-> 111";
            @Permutation(qubits = 2) static final String IDENTITY = "";
            @Oracle @PhaseOracle static final String MARKED = "01, 10";
            @PhaseOracle(qubits = 3) static final String NONE = "";
            """);
    assertThat(images(build.circuit("swapEnds"))).containsExactly(0, 6, 2, 3, 4, 5, 1, 7);
    assertThat(images(build.circuit("inOrder"))).containsExactly(2, 0, 1, 3);
    assertThat(images(build.circuit("hex"))).containsExactly(0, 7, 2, 3, 4, 5, 6, 1);
    assertThat(images(build.circuit("rotate"))).containsExactly(7, 2, 4, 3, 1, 5, 6, 0);
    assertThat(images(build.circuit("marked"))).containsExactly(0, 5, 6, 3, 4, 1, 2, 7);
    assertThat(negated(build.circuit("markedPhase"))).containsExactly(1, 2);
    assertThat(build.circuit("identity").gates()).isEmpty();
    assertThat(build.circuit("nonePhase").gates()).isEmpty();
  }

  @Test
  void bitStringsHaveAnyLength() {
    String a = "10".repeat(500);
    String b = "0110".repeat(250);
    Circuit circuit =
        TestBuild.members("@Transposition static final String WIDE = \"" + a + "<->" + b + "\";")
            .circuit("wide");
    assertThat(run(circuit, new BigInteger(a, 2)).index()).isEqualTo(new BigInteger(b, 2));
    assertThat(run(circuit, BigInteger.TEN).index()).isEqualTo(BigInteger.TEN);
  }
}
