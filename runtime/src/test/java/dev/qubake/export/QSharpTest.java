package dev.qubake.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class QSharpTest {
  @Test
  void aMeasuredCircuitAllocatesItsAncillasAndReturnsItsBits() {
    assertThat(QSharp.operation(Examples.measuredAnd(), "And"))
        .isEqualTo(
            """
            operation And(
                x : Qubit[],
                result : Qubit[]
            ) : Result[] {
                if Length(x) != 2 { fail "The length of x must be 2."; }
                if Length(result) != 1 { fail "The length of result must be 1."; }
                use ancilla = Qubit[1]; // starts and ends in |0>
                borrow borrowed = Qubit[1]; // starts in any state and ends in the same one
                mutable bits = [Zero, size = 1];
                CCNOT(x[0], x[1], ancilla[0]);
                CNOT(ancilla[0], result[0]);
                H(ancilla[0]);
                set bits w/= 0 <- M(ancilla[0]);
                if bits[0] == One { CZ(x[0], x[1]); }
                if bits[0] == One { X(ancilla[0]); }
                bits
            }
            """);
  }

  @Test
  void aUnitaryCircuitIsAdjointableAndHasEveryGate() {
    assertThat(QSharp.operation(Examples.everyUnitary(), "All"))
        .contains(") : Unit is Adj + Ctl {")
        .endsWith(
            """
                X(q[0]);
                CNOT(q[0], q[1]);
                CCNOT(q[0], q[1], q[2]);
                Controlled X([q[0], q[4], q[2]], q[3]);
                Z(q[0]);
                CZ(q[0], q[1]);
                Controlled Z([q[0], q[1]], q[2]);
                H(q[0]);
                S(q[1]);
                Adjoint S(q[2]);
                T(q[3]);
                Adjoint T(q[4]);
                R1(-0.39269908169872414, q[0]);
                Controlled R1([q[0]], (2.5e-5, q[1]));
                Controlled R1([q[0], q[1]], (1.5, q[2]));
            }
            """);
  }

  @Test
  void registersNeitherAreKeywordsNorHideGates() {
    assertThat(QSharp.operation(Examples.named("use", "X", "x", "bits"), "Names"))
        .contains("X(use_[0]);\n    X(x_[0]);\n    X(x[0]);\n    X(bits_[0]);");
  }

  @Test
  void aBadOperationNameIsRefused() {
    for (String name : new String[] {"", "two words", "1st", "H", "operation"}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> QSharp.operation(Examples.measuredAnd(), name))
          .withMessageStartingWith("'" + name + "' cannot name a Q# operation. Use ");
    }
  }
}
