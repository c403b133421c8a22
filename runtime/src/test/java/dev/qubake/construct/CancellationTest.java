package dev.qubake.construct;

import static dev.qubake.construct.LoweringTest.circuit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.circuit.Gate;
import dev.qubake.circuit.GateType;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class CancellationTest {
  private static List<String> left(Consumer<CircuitBuilder> gates) {
    return Cancellation.cancel(circuit(4, gates)).gates().stream().map(Gate::toString).toList();
  }

  @Test
  void randomCircuitsKeepTheirActionAndPromises() {
    for (int seed = 0; seed < Integer.getInteger("seeds", 1000); seed++) {
      Circuit model = RandomCircuits.of(seed, seed % 2 == 0);
      Check.that(Cancellation.cancel(model)).actsAs(model);
    }
  }

  @Test
  void seesThroughCommutingGates() {
    assertThat(left(b -> b.cnot(0, 1).t(0).x(1).cnot(2, 1).cnot(0, 3).cnot(0, 1)))
        .containsExactly("T 0", "X 1", "CNOT 2 1", "CNOT 0 3");
    assertThat(left(b -> b.toffoli(0, 1, 2).cz(0, 1).toffoli(1, 0, 2).cz(1, 0))).isEmpty();
    assertThat(left(b -> b.t(0).cnot(0, 1).t(0).s(0))).containsExactly("Z 0", "CNOT 0 1");
    assertThat(left(b -> b.phase(0.3, 0).cz(0, 1).phase(-0.3, 0))).containsExactly("CZ 0 1");
  }

  @Test
  void stopsAtOtherGates() {
    assertThat(left(b -> b.cnot(0, 1).x(0).cnot(0, 1))).hasSize(3);
    assertThat(left(b -> b.cnot(0, 1).z(1).cnot(0, 1))).hasSize(3);
    assertThat(left(b -> b.h(0).measure(0, b.allocateBit()).h(0))).hasSize(3);
    assertThat(left(b -> b.x(0).ifBit(b.allocateBit(), c -> c.x(0)))).hasSize(2);
  }

  @Test
  void keepsFlipsAroundAPromise() {
    assertThat(left(b -> b.x(2).and(0, 1, 2).x(2))).hasSize(3);
    assertThat(left(b -> b.toffoli(0, 3, 2).and(0, 1, 2).toffoli(0, 3, 2))).hasSize(3);
    assertThat(left(b -> b.unand(0, 1, 2).and(0, 1, 2))).isEmpty();
  }

  @Test
  void leavesFewQubitsSuperposed() {
    Circuit model =
        circuit(
            20,
            b -> {
              for (int i = 0; i < 200; i++) {
                b.h(i % 20).t(i % 20).h(i % 20);
              }
            });
    Circuit once = Cancellation.cancel(model);
    assertThat(once.gates().size()).isLessThan(model.gates().size());
    int open = 0;
    for (Gate gate : Cancellation.cancel(once)) {
      open ^= gate.type() == GateType.H ? 1 << gate.target() : 0;
      assertThat(Integer.bitCount(open)).isLessThanOrEqualTo(3);
    }
  }

  @Test
  void aLongCircuitAndItsInverseVanish() {
    Random random = new Random(5);
    Circuit model =
        circuit(
            60,
            b -> {
              for (int i = 0; i < 100_000; i++) {
                int q = random.nextInt(57);
                b.toffoli(q, q + 2, q + 1).h(q + random.nextInt(3)).t(q).cnot(q + 3, q);
              }
            });
    assertThat(Cancellation.cancel(model.then(model.inverse())).costs().gates()).isZero();
  }
}
