package dev.qubake.construct;

import static java.lang.Math.log;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import org.junit.jupiter.api.Test;

class LowerBoundsTest {
  @Test
  void theTheoremsCountPlacements() {
    // Five kinds on two of two qubits give ten placements.
    assertThat(LowerBounds.worstCase(BigInteger.valueOf(1000), 2, 5, 2)).isCloseTo(3, within(1e-9));
    assertThat(LowerBounds.average(BigInteger.valueOf(2000), 2, 5, 2)).isCloseTo(1.5, within(1e-9));
  }

  @Test
  void theCorollaryHoldsAtAnyWidth() {
    assertThat(LowerBounds.transpositionWorstCase(8, GateSet.TOFFOLI))
        .isCloseTo(log(255) / log(8 * 7 * 6 * 6), within(1e-9));
    assertThat(LowerBounds.transpositionAverage(10_000, GateSet.CLIFFORD_T))
        .isCloseTo(9999 * log(2) / log(10_000 * 9999 * 9.0) / 2, within(1e-9));
    assertThat(LowerBounds.transpositionAverage(1, GateSet.TOFFOLI)).isZero();
  }

  @Test
  void argumentsOutsideTheTheoremsAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LowerBounds.transpositionAverage(4, GateSet.MULTI_CONTROLLED))
        .withMessageContaining("TOFFOLI or CLIFFORD_T");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LowerBounds.transpositionWorstCase(0, GateSet.TOFFOLI))
        .withMessageContaining("0 qubits");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LowerBounds.worstCase(BigInteger.ZERO, 2, 2, 2))
        .withMessageContaining("0 members");
  }
}
