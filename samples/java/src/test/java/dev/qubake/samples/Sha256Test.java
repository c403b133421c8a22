package dev.qubake.samples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.Costs;
import dev.qubake.construct.GateSet;
import dev.qubake.construct.Lowering;
import dev.qubake.simulate.Batch;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import org.junit.jupiter.api.Test;

class Sha256Test {
  @Test
  void circuitMatchesMessageDigest() throws NoSuchAlgorithmException {
    List<byte[]> messages =
        List.of("", "abc", "q".repeat(55)).stream().map(text -> text.getBytes(UTF_8)).toList();
    BigInteger[] blocks = messages.stream().map(m -> words(pad(m))).toArray(BigInteger[]::new);
    BigInteger[] digests =
        Batch.of(Sha256Circuits.compress(), blocks.length)
            .set("block", blocks)
            .run()
            .getBig("result");
    for (int i = 0; i < digests.length; i++) {
      assertThat(digests[i])
          .isEqualTo(words(MessageDigest.getInstance("SHA-256").digest(messages.get(i))));
    }
  }

  @Test
  void costsLessThanTheSmallestPublishedGraphWould() {
    int ands = 22_385;
    Costs costs = Sha256Circuits.compress().costs();
    assertThat(costs.toffoli()).isLessThan(2 * ands);
    assertThat(costs.qubits()).isLessThan(512 + 256 + ands);
    assertThat(costs.cnot()).isLessThan(15 * ands);
    Circuit measured = Lowering.lower(Sha256Circuits.compress(), GateSet.CLIFFORD_T_MEASURED);
    assertThat(measured.costs().t()).isLessThan(4 * ands);
  }

  private static byte[] pad(byte[] message) {
    return ByteBuffer.allocate(64)
        .put(message)
        .put((byte) 0x80)
        .putLong(56, 8L * message.length)
        .array();
  }

  /** Packs big-endian words as a register holds an array: element 0 lowest. */
  private static BigInteger words(byte[] bytes) {
    BigInteger packed = BigInteger.ZERO;
    for (int at = bytes.length - 4; at >= 0; at -= 4) {
      packed = packed.shiftLeft(32).or(new BigInteger(1, bytes, at, 4));
    }
    return packed;
  }
}
