package dev.qubake.processor.read.constant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Tag;
import dev.qubake.processor.read.Role;
import dev.qubake.processor.spec.Specification;
import dev.qubake.processor.spec.Swap;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BitStringParserTest {
  private static Specification read(Role role, String text, int qubits) {
    return ConstantSpecifier.specify(role, text, qubits, Limits.DEFAULT).specification();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0110<->1011",
        "0b0110 <-> 0B1011",
        "01_10 <-> 10 11,",
        "|0110> <-> |1011>",
        "|0110>->|1011>",
        "|0110\u27e9 \u2194 |1011\u27e9",
        "\u22230110\u3009\u00a0\u27f7\u202f\u22231011\u232a",
        "\ufeff0110\u2009\u2194\ufe0f\u200b1011",
        "0110 \u2192 1011",
        "\r\n\t| 0110 >\r\n  <->\n1011\n"
      })
  void everySpellingGivesTheSamePair(String text) {
    Specification spec = read(Role.TRANSPOSITION, text, 0);
    assertThat(spec.width()).isEqualTo(4);
    assertThat(spec.swaps())
        .containsExactly(new Swap(BigInteger.valueOf(6), BigInteger.valueOf(11)));
  }

  @Test
  void prefixedNumbersAreExtendedToTheGivenWidth() {
    Specification spec = read(Role.TRANSPOSITION, "|0x0_b1> <-> 0b11", 70);
    assertThat(spec.width()).isEqualTo(70);
    assertThat(spec.swaps())
        .containsExactly(new Swap(BigInteger.valueOf(0xb1), BigInteger.valueOf(3)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0 <->",
        "<-> 1",
        "0 <- 1",
        "0 < -> 1",
        "|0 <-> 1",
        "0> <-> 1",
        "0 <-> 1 <-> 0",
        "0 <-> 1,,",
        "_ <-> 1",
        "0x <-> 1",
        "-1 <-> 0",
        "|0>|1> <-> 11",
        "0 <-> 1; 1 <-> 0",
        "\uff10 <-> 1",
        "\u202e01 <-> 11",
        "\ud800"
      })
  void malformedTextIsASyntaxError(String text) {
    assertThatThrownBy(() -> read(Role.TRANSPOSITION, text, 0))
        .isInstanceOfSatisfying(Refusal.class, e -> assertThat(e.tag()).isEqualTo(Tag.SYNTAX))
        .hasMessageContaining("at index");
  }

  @Test
  void invisibleStrangerIsNamedAndLongTextIsCut() {
    assertThatThrownBy(() -> read(Role.TRANSPOSITION, "0".repeat(9000) + "\u041e", 0))
        .hasMessageContaining("U+041E (CYRILLIC CAPITAL LETTER O) at index 9000")
        .satisfies(e -> assertThat(e.getMessage()).hasSizeLessThan(400));
  }

  /** A regular expression for the same grammar is the judge of what is accepted, and as what. */
  @Test
  void damagedTextIsRefusedOrReadAsWritten() {
    String number = " *(?:0b)?[_ ]*[01][01_ ]*";
    String state = "(?: *\\|" + number + "> *|" + number + ")";
    String pair = state + "(?:<--?>|--?>)" + state;
    Pattern grammar = Pattern.compile(pair + "(?:," + pair + ")*(?:, *)?");
    Random random = new Random(8);
    int accepted = 0;
    for (int trial = 0; trial < 20_000; trial++) {
      String text = damage("|01_1> <-> 0b110, 000 -> 1 01", "01b_ ,|<->2;\u00e9\0", random);
      Specification spec;
      try {
        spec = read(Role.TRANSPOSITION, text, 0);
      } catch (Refusal refusal) {
        assertThat(refusal.tag() == Tag.SYNTAX)
            .as(text)
            .isNotEqualTo(grammar.matcher(text).matches());
        continue;
      }
      accepted++;
      assertThat(text).matches(grammar);
      List<BigInteger> written = new ArrayList<>();
      Matcher digits =
          Pattern.compile("[01]+").matcher(text.replace("0b", "").replaceAll("[_ ]", ""));
      while (digits.find()) {
        assertThat(digits.group()).as(text).hasSize(spec.width());
        written.add(new BigInteger(digits.group(), 2));
      }
      assertThat(spec.swaps()).as(text).flatMap(Swap::a, Swap::b).isEqualTo(written);
    }
    assertThat(accepted).isBetween(500, 10_000);
  }

  @Test
  void noTextEscapesAsAnotherException() {
    Random random = new Random(9);
    int refused = 0;
    for (int trial = 0; trial < 10_000; trial++) {
      String text =
          damage("0x1f -> |0b11\u27e9, 00001", "01xXbfF9_ ,|<->\u2194\u27e9\ud83d\uffff", random);
      try {
        assertThat(read(Role.values()[trial % 4], text, random.nextInt(7)).width()).isPositive();
      } catch (Refusal refusal) {
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }

  private static String damage(String original, String alphabet, Random random) {
    StringBuilder text = new StringBuilder(original);
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(text.length());
      char c = alphabet.charAt(random.nextInt(alphabet.length()));
      switch (random.nextInt(3)) {
        case 0 -> text.insert(at, c);
        case 1 -> text.setCharAt(at, c);
        default -> text.deleteCharAt(at);
      }
    }
    return text.toString();
  }
}
