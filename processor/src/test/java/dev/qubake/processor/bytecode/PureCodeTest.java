package dev.qubake.processor.bytecode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Preconditions;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.hash.Hashing;
import com.google.common.math.IntMath;
import com.google.common.math.LongMath;
import dev.qubake.processor.model.TruthTable;
import java.lang.reflect.Method;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.commons.codec.digest.MurmurHash3;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What people write in pure methods is accepted, and gives what the JVM gives. */
class PureCodeTest {
  static Stream<Named<Method>> methods() {
    return Fixtures.cases(Pure.class);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void tableMatchesTheMethod(Method method) throws ReflectiveOperationException {
    TruthTable table = Fixtures.program().tabulate(Fixtures.ref(method), Fixtures.NIBBLE_TO_INT);
    for (int x = 0; x < 16; x++) {
      assertThat((int) table.word(x)).as("x = %s", x).isEqualTo(method.invoke(null, x));
    }
  }

  enum Suit {
    CLUBS,
    HEARTS,
    SPADES
  }

  record Point(int x, int y) {}

  record Card(Suit suit, int rank) {}

  static final class Key {
    final Suit suit;

    Key(Suit suit) {
      this.suit = suit;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && key.suit == suit;
    }

    @Override
    public int hashCode() {
      return Objects.hash(suit, 1);
    }
  }

  static final class Tables {
    static final int[] SQUARES = new int[16];
    static final Set<Integer> PRIMES = Set.of(2, 3, 5, 7, 11, 13);
    static final IntUnaryOperator TWICE = x -> 2 * x;
    static final List<Integer> SHUFFLED = new ArrayList<>(IntStream.range(0, 16).boxed().toList());
    static final ImmutableMap<Integer, Integer> PAIRS = ImmutableMap.of(1, 2, 3, 4);
    static int filled;

    static {
      fill();
      Collections.shuffle(SHUFFLED, new Random(7));
    }

    private Tables() {}

    private static void fill() {
      for (filled = 0; filled < 16; filled++) {
        SQUARES[filled] = filled * filled;
      }
    }
  }

  /** A class that is not sliced, as Kotlin's are not, with a field that the method does not use. */
  static final class Logged {
    static final Logger LOG = Logger.getLogger("unused");
    static final long STARTED = System.nanoTime();
    static final int[] TABLE = {4, 5};

    private Logged() {}
  }

  static final class Pure {
    private Pure() {}

    static int tables(int x) {
      return Tables.SQUARES[x] + Tables.SHUFFLED.get(x) + Tables.TWICE.applyAsInt(x);
    }

    static int tableBesideImpureFields(int x) {
      return Logged.TABLE[x & 1];
    }

    static int copyOfTable(int x) {
      int[] copy = Tables.SQUARES.clone();
      copy[3] = x;
      Arrays.sort(copy);
      System.arraycopy(Tables.SQUARES, 0, copy, 8, 2);
      return Arrays.hashCode(Arrays.copyOf(copy, 20));
    }

    static int setOf(int x) {
      return Tables.PRIMES.contains(x) ? new TreeSet<>(Tables.PRIMES).first() : -1;
    }

    static int streams(int x) {
      return IntStream.rangeClosed(0, x)
          .boxed()
          .sorted(Comparator.reverseOrder())
          .map(String::valueOf)
          .collect(Collectors.joining(","))
          .hashCode();
    }

    static int methodReferences(int x) {
      List<Integer> seen = Stream.of(x, 3).collect(Collectors.toCollection(ArrayList::new));
      IntStream.range(0, x).map(Integer::bitCount).forEach(seen::add);
      return seen.stream().reduce(0, Integer::sum);
    }

    static int strings(int x) {
      String text = "n" + x + (char) ('a' + x) + 1.5 + new Point(x, 1) + Suit.CLUBS;
      return switch (text.substring(0, 2)) {
        case "n1" -> text.repeat(x).length();
        case "n2" -> String.format("%02x", x).hashCode();
        default -> new StringBuilder(text).append(x).reverse().toString().hashCode();
      };
    }

    static int regularExpressions(int x) {
      String bits = Integer.toBinaryString(x);
      return Objects.hash(
          bits.matches("1+0*"),
          bits.replaceAll("(0+)", "<$1>"),
          bits.replaceFirst("1", ""),
          List.of(bits.split("0")),
          List.of(bits.split("0", -1)),
          Pattern.compile("1+").matcher(bits).replaceAll(match -> match.group() + match.start()));
    }

    static int enums(int x) {
      Map<Suit, Integer> counts = new EnumMap<>(Suit.class);
      counts.merge(Suit.values()[x % 3], x, Integer::sum);
      return switch (counts.keySet().iterator().next()) {
        case CLUBS -> Suit.valueOf("SPADES").ordinal();
        case HEARTS -> x;
        case SPADES -> -x;
      };
    }

    static int enumsInsideKeys(int x) {
      Map<Object, Integer> map = new HashMap<>();
      map.put(new Key(Suit.CLUBS), 1);
      map.put(new Card(Suit.HEARTS, 1), 2);
      return map.getOrDefault(new Key(Suit.values()[x % 3]), new Point(x, 2).hashCode());
    }

    static int collections(int x) {
      Deque<Integer> queue = new ArrayDeque<>(List.of(x, 1));
      Map<Integer, List<Integer>> groups = new HashMap<>();
      BitSet bits = new BitSet();
      while (!queue.isEmpty()) {
        int next = queue.poll();
        bits.set(next, next + 3);
        groups.computeIfAbsent(next % 3, key -> new ArrayList<>()).add(next);
      }
      return groups.toString().hashCode() + bits.cardinality();
    }

    static int nestedArrays(int x) {
      long[][] grid = new long[3][x + 1];
      grid[2][x] = x;
      double[] halves = {x / 2.0};
      return (int) (grid[2][x] + Math.sqrt(halves[0]));
    }

    static int bigIntegers(int x) {
      BigInteger big = BigInteger.valueOf(x).pow(40).shiftLeft(9).nextProbablePrime();
      return big.modPow(big, BigInteger.valueOf(1009)).intValue();
    }

    static int bigFactorial(int x) {
      BigInteger product = BigInteger.ONE;
      for (int i = 1; i < 200 * x; i++) {
        product = product.multiply(BigInteger.valueOf(i));
      }
      return product.bitLength();
    }

    static int digests(int x) throws NoSuchAlgorithmException {
      byte[] bytes = ByteBuffer.allocate(4).putInt(x).array();
      CRC32 crc = new CRC32();
      crc.update(MessageDigest.getInstance("SHA-256").digest(bytes));
      crc.update("é".getBytes(UTF_8));
      return (int) crc.getValue();
    }

    static int seededRandom(int x) {
      return new Random(x).nextInt() + new Random(x).ints(3).sum();
    }

    static int handlers(int x) {
      int result = 0;
      synchronized (Pure.class) {
        try {
          result = 100 / (x % 4);
        } catch (ArithmeticException e) {
          result = -1;
        } finally {
          result += 7;
        }
      }
      assert result != 0;
      return result;
    }

    static int recursion(int x) {
      return x < 2 ? x : recursion(x - 1) + recursion(x - 2);
    }

    static int commonsCodec(int x) {
      return MurmurHash3.hash32((long) x, 7);
    }

    static int guavaMath(int x) {
      Preconditions.checkArgument(x >= 0, "x is %s", x);
      Preconditions.checkElementIndex(x, 16);
      return IntMath.gcd(x, 12) + IntMath.binomial(20, x) + (LongMath.isPrime(x) ? 1 : 0);
    }

    static int guavaCollections(int x) {
      return ImmutableList.of(x, 2).reverse().get(1)
          + ImmutableSet.of(Suit.CLUBS, Suit.HEARTS).asList().get(x & 1).ordinal()
          + Tables.PAIRS.keySet().size();
    }

    static int guavaHashing(int x) {
      return Hashing.murmur3_32_fixed().hashInt(x).asInt();
    }
  }
}
