package dev.qubake.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.GateType;
import dev.qubake.processor.model.Tag;
import org.junit.jupiter.api.Test;

class SynthesisTest {
  @Test
  void nearestWrittenValueWinsForEachElement() {
    TestBuild build =
        TestBuild.files(
            """
            @dev.qubake.annotation.Synthesis(gates = dev.qubake.construct.GateSet.CLIFFORD_T, borrowed = 1)
            package p;
            """,
            "package p; "
                + TestBuild.IMPORTS
                + """
                @Synthesis(ancillas = 0)
                class Outer {
                  @Transposition static final String INHERITS = "00000 <-> 11111";
                  @Synthesis(gates = GateSet.MULTI_CONTROLLED)
                  static class Inner {
                    @Transposition static final String NESTED = "00000 <-> 11111";
                    @Transposition @Synthesis(gates = GateSet.TOFFOLI, ancillas = 9)
                    static final String DEFAULT_WRITTEN_OUT = "00000 <-> 11111";
                  }
                }
                """);
    Circuit inherits = build.circuit("p.OuterCircuits", "inherits");
    assertThat(inherits.costs().t()).isPositive();
    assertThat(inherits.cleanAncillas()).isZero();
    assertThat(inherits.borrowedAncillas()).isOne();
    assertThat(build.circuit("p.Outer_InnerCircuits", "nested").costs().count(GateType.MCX))
        .isOne();
    Circuit written = build.circuit("p.Outer_InnerCircuits", "defaultWrittenOut");
    assertThat(written.costs().toffoli()).isEqualTo(2 * 5 - 5);
  }

  @Test
  void badValueOnATypeIsReportedOnceOnThatType() {
    TestBuild build =
        TestBuild.members(
            """

            @Synthesis(ancillas = -1) static class Inner {
              @Transposition static final String A = "0 <-> 1";
              @Transposition static final String B = "0 <-> 1";
            }
            """);
    assertThat(build.error(Tag.ANNOTATION, 2)).contains("ancillas = -1");
  }

  @Test
  void synthesisWithoutACircuitWarns() {
    TestBuild build = TestBuild.members("@Synthesis(ancillas = 1) static final String A = \"\";");
    assertThat(build.succeeds().warnings())
        .singleElement()
        .satisfies(warning -> assertThat(warning.text()).contains("alone makes no circuit"));
  }
}
