import dev.qubake.annotation.Bits;
import dev.qubake.annotation.Oracle;
import java.util.Random;

/** A random table from 16 bits to 16. */
public class Table {
  private static final int[] ROWS = rows();

  @Oracle
  static @Bits(16) int lookUp(@Bits(16) int row) {
    return ROWS[row];
  }

  private static int[] rows() {
    Random random = new Random(1);
    int[] rows = new int[1 << 16];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = random.nextInt(1 << 16);
    }
    return rows;
  }
}
