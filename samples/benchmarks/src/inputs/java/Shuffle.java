import dev.qubake.annotation.Permutation;
import java.util.Random;

/** A random permutation of 16 bits, in place. */
public class Shuffle {
  @Permutation static final int[] IMAGES = images(16);

  static int[] images(int bits) {
    Random random = new Random(1);
    int[] images = new int[1 << bits];
    for (int i = 0; i < images.length; i++) {
      int other = random.nextInt(i + 1);
      images[i] = images[other];
      images[other] = i;
    }
    return images;
  }
}
