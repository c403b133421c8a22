package dev.qubake.processor.synthesize.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.circuit.Circuit;
import dev.qubake.construct.Cancellation;
import dev.qubake.construct.GateSet;
import dev.qubake.construct.Lowering;
import dev.qubake.construct.Settings;
import dev.qubake.construct.Strategy;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.spec.Kind;
import dev.qubake.processor.spec.Specification;
import dev.qubake.processor.synthesize.Choice;
import dev.qubake.processor.synthesize.Synthesizer;
import dev.qubake.processor.synthesize.candidate.Candidate;
import dev.qubake.processor.synthesize.product.TranspositionProducts;
import dev.qubake.processor.verify.Verifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;

/** Keeps the tables of docs/auto.md true. A failure prints the rows as they are now. */
class AutoCountsTest {
  private static final Settings FREE = Settings.DEFAULT;
  private static final Settings MEASURED = FREE.withGates(GateSet.CLIFFORD_T_MEASURED);

  @Test
  void permutations() throws IOException {
    List<String> rows = new ArrayList<>();
    for (int bits = 4; bits <= 9; bits++) {
      rows.add(permutationRow("hwb" + bits, hiddenWeightedBit(bits)));
    }
    rows.add(permutationRow("PRESENT", nibbles(0xC56B90AD3EF84712L)));
    rows.add(permutationRow("GIFT", nibbles(0x1A4C6F392DB7508EL)));
    rows.add(permutationRow("AES", aes(Kind.PERMUTATION)));
    assertDocumented(rows);
  }

  @Test
  void oracles() throws IOException {
    List<String> rows = new ArrayList<>();
    for (int cap : new int[] {0, 1, 3, 7, 15, Settings.NO_CAP}) {
      Specification spec = aes(Kind.ORACLE);
      Choice choice = choose(spec, FREE.withAncillas(cap));
      Circuit circuit = choice.circuit();
      rows.add(
          row(
              cap == Settings.NO_CAP ? "no cap" : cap,
              choice.construction(),
              Check.cost(circuit),
              circuit.costs().cnot(),
              circuit.cleanAncillas(),
              cost(spec, MEASURED.withAncillas(cap))));
    }
    assertDocumented(rows);
  }

  @Test
  void autoIsNeverWorseThanAProductOfTranspositions() {
    for (int trial = 0; trial < 48; trial++) {
      Kind kind = Kind.values()[trial % 3];
      int bits = 3 + trial % 7;
      Specification spec =
          Functions.randomPoints(kind, bits, kind == Kind.PERMUTATION ? bits : 1, 2 + trial % 5);
      Settings settings =
          FREE.withGates(GateSet.values()[trial % 4])
              .withAncillas(trial < 24 ? 1 : Settings.NO_CAP);
      int auto = cost(spec, settings);
      List<Candidate> products =
          new TranspositionProducts().candidates(spec, settings, Limits.DEFAULT);
      assertThat(products).isNotEmpty();
      for (Candidate product : products) {
        Circuit built = product.circuit().get();
        if (built != null) {
          assertThat(auto)
              .isLessThanOrEqualTo(
                  Check.cost(Lowering.lower(Cancellation.cancel(built), settings)));
        }
      }
    }
  }

  private static String permutationRow(String name, Specification spec) {
    Circuit free = choose(spec, FREE).circuit();
    return row(
        name,
        Check.cost(free),
        free.cleanAncillas(),
        cost(spec, MEASURED),
        cost(spec, FREE.withAncillas(1)),
        cost(spec, FREE.withStrategy(Strategy.HADAMARD_TWO_ANCILLAS)),
        cost(spec, FREE.withStrategy(Strategy.HADAMARD_LADDER)));
  }

  private static void assertDocumented(List<String> rows) throws IOException {
    String page = Files.readString(Path.of("..", "docs", "auto.md"));
    String table = String.join("\n", rows);
    assertThat(page.contains(table)).as("docs/auto.md should have%n%s%n", table).isTrue();
  }

  private static String row(Object... cells) {
    StringJoiner row = new StringJoiner(" | ", "| ", " |");
    for (Object cell : cells) {
      row.add(
          cell instanceof Integer count
              ? String.format(Locale.ROOT, "%,d", count)
              : cell.toString());
    }
    return row.toString();
  }

  private static int cost(Specification spec, Settings settings) {
    return Check.cost(choose(spec, settings).circuit());
  }

  private static Choice choose(Specification spec, Settings settings) {
    Choice choice = Synthesizer.synthesize(spec, settings, Limits.DEFAULT);
    Verifier.verify(spec, choice, Limits.DEFAULT);
    return choice;
  }

  /** Rotates a word left by its number of ones. */
  private static Specification hiddenWeightedBit(int bits) {
    return Functions.table(
        Kind.PERMUTATION, bits, bits, x -> (x | (x << bits)) >> (bits - Integer.bitCount(x)));
  }

  private static Specification nibbles(long digits) {
    return Functions.table(Kind.PERMUTATION, 4, 4, x -> digits >>> (60 - 4 * x));
  }

  /** The powers of 3 run through GF(2^8), so 3^-i is the inverse of 3^i. */
  private static Specification aes(Kind kind) {
    int[] powers = new int[255];
    powers[0] = 1;
    for (int i = 1; i < powers.length; i++) {
      powers[i] = powers[i - 1] ^ (powers[i - 1] << 1) ^ (powers[i - 1] < 0x80 ? 0 : 0x11B);
    }
    int[] sbox = new int[256];
    Arrays.fill(sbox, 0x63);
    for (int i = 0; i < powers.length; i++) {
      for (int shift = 4; shift <= 8; shift++) {
        sbox[powers[i]] ^= ((0x101 * powers[(255 - i) % 255]) >> shift) & 0xFF;
      }
    }
    assertThat(sbox).startsWith(0x63, 0x7C, 0x77, 0x7B).endsWith(0x16);
    return Functions.table(kind, 8, 8, x -> sbox[x]);
  }
}
