package dev.qubake.processor.synthesize.inplace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.construct.GateSet;
import dev.qubake.construct.Settings;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.Signature;
import dev.qubake.processor.model.TruthTable;
import dev.qubake.processor.spec.Kind;
import dev.qubake.processor.spec.Specification;
import dev.qubake.processor.synthesize.Synthesizer;
import dev.qubake.simulate.BasisState;
import dev.qubake.simulate.Simulator;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class InPlaceFamilyTest {
  private static final Settings NO_ANCILLA = Settings.DEFAULT.withAncillas(0);
  private static final Settings ONE_ANCILLA = Settings.DEFAULT.withAncillas(1);

  private static int[] table(int bits, IntUnaryOperator map) {
    return IntStream.range(0, 1 << bits).map(x -> map.applyAsInt(x) & ((1 << bits) - 1)).toArray();
  }

  private static int[] shuffled(int bits, Random random, boolean odd) {
    int[] images = table(bits, x -> x);
    for (int swaps = 10 * images.length + (odd ? 1 : 0); swaps > 0; swaps--) {
      int a = random.nextInt(images.length);
      images = swapped(images, a, a ^ (1 + random.nextInt(images.length - 1)));
    }
    return images;
  }

  private static int[] swapped(int[] images, int a, int b) {
    int[] result = images.clone();
    result[a] = images[b];
    result[b] = images[a];
    return result;
  }

  private static Circuit synthesized(int[] images, Settings settings) {
    int bits = Integer.numberOfTrailingZeros(images.length);
    Specification spec =
        Specification.ofTable(
            Kind.PERMUTATION, Signature.ofStates(bits), TruthTable.of(bits, images));
    Circuit circuit = Synthesizer.synthesize(spec, settings, Limits.DEFAULT).circuit();
    for (int x = 0; x < images.length; x++) {
      assertMaps(circuit, BigInteger.valueOf(x), BigInteger.valueOf(images[x]));
    }
    assertThat(circuit.cleanAncillas()).isLessThanOrEqualTo(settings.ancillas());
    return circuit;
  }

  private static void assertMaps(Circuit circuit, BigInteger from, BigInteger to) {
    BasisState end = Simulator.of(circuit).with("q", from).evaluate();
    assertThat(end.getBig("q")).isEqualTo(to);
    assertThat(end.phase()).isZero();
  }

  private static int toffolis(List<Flip> flips, int[] images) {
    assertThat(AffineClasses.followedBy(IntStream.range(0, images.length).toArray(), flips))
        .isEqualTo(images);
    return flips.stream().mapToInt(f -> Math.max(0, 2 * Integer.bitCount(f.controls()) - 3)).sum();
  }

  @Test
  void theInvariantSeparatesAll302ClassesAndIgnoresAffineMaps() {
    Random random = new Random(1);
    Set<Long> seen = new HashSet<>();
    Deque<int[]> open = new ArrayDeque<>(List.of(table(4, x -> x)));
    while (!open.isEmpty()) {
      int[] images = open.remove();
      int[] before = randomAffine(4, random);
      int[] after = randomAffine(4, random);
      assertThat(AffineClasses.invariant(table(4, x -> after[images[before[x]]])))
          .isEqualTo(AffineClasses.invariant(images));
      for (int a = 0; a < 16; a++) {
        for (int b = 0; b < a; b++) {
          if (seen.add(AffineClasses.invariant(swapped(images, a, b)))) {
            open.add(swapped(images, a, b));
          }
        }
      }
    }
    assertThat(seen).hasSize(302);
  }

  @Test
  void threeBitsMatchAShortestPathSearchOverAllGates() {
    Map<String, Integer> fewest = new HashMap<>();
    List<int[]> layer = List.of(table(3, x -> x));
    for (int toffolis = 0; !layer.isEmpty(); toffolis++) {
      Deque<int[]> open = new ArrayDeque<>(layer);
      layer = new ArrayList<>();
      while (!open.isEmpty()) {
        int[] images = open.remove();
        if (fewest.putIfAbsent(Arrays.toString(images), toffolis) != null) {
          continue;
        }
        if (fewest.size() % 97 == 0) {
          assertThat(toffolis(OptimalSearch.flips(images), images)).isEqualTo(toffolis);
        }
        for (int gate = 0; gate < 24; gate++) {
          int controls = gate % 8;
          int target = 1 << (gate / 8);
          if ((controls & target) == 0) {
            int[] next =
                table(3, x -> images[x] ^ ((images[x] & controls) == controls ? target : 0));
            (Integer.bitCount(controls) == 2 ? layer : open).add(next);
          }
        }
      }
    }
    assertThat(fewest).hasSize(40_320);
  }

  @Test
  void fourBitsNeverTakeMoreToffolisThanACircuitThatMadeThem() {
    Random random = new Random(2);
    for (int trial = 0; trial < 60; trial++) {
      int made = trial % 6;
      int[] images = randomAffine(4, random);
      for (int i = 0; i < made; i++) {
        int[] inner = images;
        int[] outer = randomAffine(4, random);
        images = table(4, x -> outer[inner[x] ^ (inner[x] % 4 == 3 ? 4 : 0)]);
      }
      assertThat(synthesized(images, NO_ANCILLA).costs().toffoli()).isLessThanOrEqualTo(made);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"C56B90AD3EF84712", "1A4C6F392DB7508E"})
  void presentAndGiftTakeFourToffolisAndNoAncilla(String digits) {
    Circuit circuit =
        synthesized(digits.chars().map(c -> Character.digit(c, 16)).toArray(), Settings.DEFAULT);
    assertThat(circuit.costs().toffoli()).isEqualTo(4);
    assertThat(circuit.qubits()).isEqualTo(4);
  }

  @ParameterizedTest
  @EnumSource(GateSet.class)
  void smallPermutationsAreExactInEveryGateSet(GateSet gates) {
    Random random = new Random(3);
    for (int bits = 2; bits <= 5; bits++) {
      synthesized(shuffled(bits, random, false), NO_ANCILLA.withGates(gates));
      synthesized(shuffled(bits, random, true), ONE_ANCILLA.withGates(gates));
    }
  }

  @Test
  void anOddPermutationOfFourBitsTakesOneWideGate() {
    int[] images = shuffled(4, new Random(4), true);
    assertThat(OptimalSearch.flips(images))
        .filteredOn(f -> Integer.bitCount(f.controls()) == 3)
        .hasSize(1);
    assertThat(synthesized(images, ONE_ANCILLA).costs().toffoli()).isLessThanOrEqualTo(8);
  }

  @Test
  void anAffinePermutationIsFree() {
    Random random = new Random(5);
    for (int bits = 2; bits <= 10; bits++) {
      Circuit circuit = synthesized(randomAffine(bits, random), Settings.DEFAULT);
      assertThat(circuit.costs().toffoli()).isZero();
      assertThat(circuit.qubits()).isEqualTo(bits);
    }
    assertThat(synthesized(table(8, x -> x ^ (x >> 1)), Settings.DEFAULT).gates()).hasSize(7);
  }

  @Test
  void eightBitsOnOneAncillaBeatThePublishedHeuristic() {
    assertThat(synthesized(shuffled(8, new Random(6), true), ONE_ANCILLA).costs().toffoli())
        .isLessThan(646);
  }

  @Test
  void matchingWorksOnEveryAncillaCount() {
    Random random = new Random(7);
    for (int ancillas = 0; ancillas <= WireMatching.MOST_ANCILLAS; ancillas++) {
      int[] images = shuffled(6, random, ancillas > 0);
      assertThat(toffolis(WireMatching.flips(images, ancillas, 2, 1000), images))
          .isLessThan(ancillas == 0 ? 160 : 130);
    }
  }

  @Test
  void rowByRowFindsACounterAndGivesUpOnItsBudget() {
    int[] counter = table(8, x -> x + 1);
    assertThat(RowByRow.flips(counter, 100)).hasSize(8);
    int[] images = shuffled(6, new Random(8), true);
    assertThat(toffolis(RowByRow.flips(images, 10_000), images)).isPositive();
    assertThat(RowByRow.flips(images, 10)).isNull();
  }

  @Test
  void groupsAreExactForEveryCycleShape() {
    Random random = new Random(9);
    for (int trial = 0; trial < 60; trial++) {
      int bits = 5 + trial % 3;
      List<BigInteger> states = new ArrayList<>();
      IntStream.range(0, 1 << bits).forEach(x -> states.add(BigInteger.valueOf(x)));
      Collections.shuffle(states, random);
      Map<BigInteger, BigInteger> images = new TreeMap<>();
      List<BigInteger> moved =
          new ArrayList<>(states.subList(0, 3 + random.nextInt(states.size() - 2)));
      Collections.shuffle(moved, random);
      IntStream.range(0, moved.size()).forEach(i -> images.put(states.get(i), moved.get(i)));
      CircuitBuilder builder = Circuit.builder();
      builder.register("q", bits);
      int size = trial % 2 == 0 ? 2 : 1 << (bits - 4);
      Circuit circuit =
          TranspositionGroups.write(images, bits, size, trial % 4 < 2, builder).build();
      states.forEach(x -> assertMaps(circuit, x, images.getOrDefault(x, x)));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 7, 65})
  void aWideEvenCycleNeedsNoAncilla(int length) {
    Random random = new Random(length);
    List<BigInteger> cycle =
        Stream.generate(() -> new BigInteger(100, random)).limit(length).toList();
    Map<BigInteger, BigInteger> images = new HashMap<>();
    IntStream.range(0, length).forEach(i -> images.put(cycle.get(i), cycle.get((i + 1) % length)));
    Specification spec = Specification.ofPoints(Kind.PERMUTATION, Signature.ofStates(100), images);
    Circuit circuit = Synthesizer.synthesize(spec, NO_ANCILLA, Limits.DEFAULT).circuit();
    assertThat(circuit.qubits()).isEqualTo(100);
    images.forEach((from, to) -> assertMaps(circuit, from, to));
    cycle.forEach(state -> assertMaps(circuit, state.flipBit(7), state.flipBit(7)));
    // With an ancilla, groups share their wide gate and so undercut a product of transpositions.
    assertThat(
            Synthesizer.synthesize(spec, ONE_ANCILLA, Limits.DEFAULT).circuit().costs().toffoli())
        .isLessThanOrEqualTo(length < 10 ? 195 * (length - 1) : 25 * length);
  }

  private static int[] randomAffine(int bits, Random random) {
    List<Flip> flips = new ArrayList<>();
    for (int i = 0; i < 4 * bits * bits; i++) {
      int target = random.nextInt(bits);
      flips.add(new Flip((1 << random.nextInt(bits)) & ~(1 << target), target));
    }
    return table(bits, x -> Flip.apply(flips, x));
  }
}
