package dev.qubake.circuit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Random;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackedCircuitTest {
  private static final int BODY_START = "qubake:1:".length() + 8;

  private static String text(Circuit circuit) {
    return String.join("", PackedCircuit.pack(circuit));
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 65, 66, 5850, 5851, 600_000})
  void roundTripsEveryGateAtEveryDigitCount(int qubits) {
    for (int seed = 0; seed < 5; seed++) {
      Circuit circuit = RandomCircuits.general(seed, qubits, 400);
      assertThat((Object) PackedCircuit.unpack(text(circuit))).isEqualTo(circuit);
    }
  }

  @Test
  void roundTripsTheEmptyCircuit() {
    Circuit empty = Circuit.builder().build();
    assertThat((Object) PackedCircuit.unpack(text(empty))).isEqualTo(empty);
  }

  @Test
  void roundTripsMirrorsOfMirrors() {
    CircuitBuilder builder = Circuit.builder();
    builder.register("q", 3);
    Circuit circuit = builder.h(0).t(1).and(0, 1, 2).build();
    for (int i = 0; i < 12; i++) {
      circuit = circuit.then(circuit.inverse());
    }
    assertThat(text(circuit).length()).isLessThan(circuit.gates().size() / 10);
    assertThat((Object) PackedCircuit.unpack(text(circuit))).isEqualTo(circuit);
  }

  @Test
  void aMillionGatesFitConstantsWithoutEscapes() {
    Random random = new Random(1);
    CircuitBuilder builder = Circuit.builder();
    builder.register("q", 63);
    for (int i = 0; i < 1_000_000; i++) {
      builder.toffoli(random.nextInt(21), 21 + random.nextInt(21), 42 + random.nextInt(21));
    }
    Circuit circuit = builder.build();
    List<String> parts = PackedCircuit.pack(circuit);
    for (String part : parts) {
      assertThat(part.length()).isLessThanOrEqualTo(65_535);
      assertThat(part.chars().allMatch(c -> c > '"' && c <= '~' && c != '\\')).isTrue();
    }
    assertThat(String.join("", parts).length()).isLessThan(4_000_100);
    assertThat(PackedCircuit.unpack(parts.toArray(String[]::new)).equals(circuit)).isTrue();
  }

  @Test
  void aNewerVersionAsksForAnUpgrade() {
    String text = text(RandomCircuits.general(1, 6, 8)).replace("qubake:1:", "qubake:2:");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PackedCircuit.unpack(text))
        .withMessageContainingAll("version 2", "Upgrade dev.qubake:qubake-runtime");
  }

  @Test
  void damageNeverGivesAnotherCircuit() {
    Random random = new Random(2);
    String text = text(RandomCircuits.general(2, 70, 40));
    for (int i = 0; i < 5000; i++) {
      String damaged = damage(text, random);
      if (!damaged.equals(text)) {
        assertThatIllegalArgumentException()
            .isThrownBy(() -> PackedCircuit.unpack(damaged))
            .withMessageMatching("This packed circuit is damaged: .*|.*Upgrade.*");
      }
    }
  }

  @Test
  void aMalformedBodyUnderAValidChecksumIsRefusedOrWellFormed() {
    Random random = new Random(3);
    String body = text(RandomCircuits.general(3, 70, 40)).substring(BODY_START);
    int refused = 0;
    for (int i = 0; i < 5000; i++) {
      String damaged = damage(body, random);
      CRC32 crc = new CRC32();
      crc.update(damaged.getBytes(ISO_8859_1));
      Circuit circuit;
      try {
        circuit = PackedCircuit.unpack("qubake:1:", "%08x".formatted(crc.getValue()), damaged);
      } catch (IllegalArgumentException e) {
        assertThat(e).hasMessageContaining("damaged");
        refused++;
        continue;
      }
      // Applying it runs all the builder's checks.
      assertThat(circuit.repeat(1).gates().size()).isEqualTo(circuit.gates().size());
    }
    assertThat(refused).isGreaterThan(2500);
  }

  private static String damage(String text, Random random) {
    StringBuilder damaged = new StringBuilder(text);
    int at = random.nextInt(text.length());
    char stray = (char) random.nextInt(random.nextInt(8) == 0 ? 0x400 : 0x7F);
    switch (random.nextInt(5)) {
      case 0 -> damaged.deleteCharAt(at);
      case 1 -> damaged.insert(at, stray);
      case 2 -> damaged.setLength(at);
      case 3 -> damaged.append(text, at, text.length());
      default -> damaged.setCharAt(at, stray);
    }
    return damaged.toString();
  }
}
