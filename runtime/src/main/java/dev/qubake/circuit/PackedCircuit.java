package dev.qubake.circuit;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;

/**
 * A circuit as versioned, checksummed ASCII text, which is how generated classes hold large gate
 * lists. Every later runtime reads what this one writes.
 */
public final class PackedCircuit {
  // The text is "qubake:", the version, ":", eight hex digits of the body's CRC-32, and the body.
  // PackedFormat describes the body.
  private static final String MAGIC = "qubake:";
  private static final int VERSION = 1;
  private static final int CHECKSUM_DIGITS = 8;
  private static final int VERSION_DIGITS = 6;

  /** Below the 65,535 bytes that a class file allows a string constant. */
  private static final int PART_LENGTH = 65_000;

  private PackedCircuit() {}

  /**
   * Packs a circuit.
   *
   * @param circuit any circuit
   * @return parts that each fit a string constant and need no escapes in a Java literal; only their
   *     concatenation matters, so they may be split anew
   */
  public static List<String> pack(Circuit circuit) {
    String body = PackedWriter.write(circuit);
    String text = MAGIC + VERSION + ":" + checksum(bytes(body), 0) + body;
    List<String> parts = new ArrayList<>();
    for (int from = 0; from < text.length(); from += PART_LENGTH) {
      parts.add(text.substring(from, Math.min(text.length(), from + PART_LENGTH)));
    }
    return List.copyOf(parts);
  }

  /**
   * Unpacks a circuit.
   *
   * @param parts what {@link #pack} gave, in order
   * @return a circuit equal to the one that was packed
   * @throws IllegalArgumentException if the text is damaged, or is in a newer format
   */
  public static Circuit unpack(String... parts) {
    // This runs cold at start-up, so it avoids lambdas, streams and string concatenation.
    String text = String.join("", parts);
    int versionEnd = text.indexOf(':', MAGIC.length());
    if (!text.startsWith(MAGIC) || versionEnd < 0) {
      throw PackedFormat.damaged("it does not start with its format version");
    }
    int version = version(text, versionEnd);
    if (version != VERSION) {
      throw new IllegalArgumentException(
          "This circuit is packed in format version %s, but this runtime reads up to version %s."
                  .formatted(version, VERSION)
              + " Upgrade dev.qubake:qubake-runtime to the version of the processor that wrote it.");
    }
    byte[] bytes = bytes(text);
    int bodyStart = versionEnd + 1 + CHECKSUM_DIGITS;
    if (bodyStart > bytes.length || !text.startsWith(checksum(bytes, bodyStart), versionEnd + 1)) {
      throw PackedFormat.damaged("its checksum does not match");
    }
    return PackedReader.read(bytes, bodyStart);
  }

  private static int version(String text, int end) {
    int digits = end - MAGIC.length();
    boolean valid = digits > 0 && digits <= VERSION_DIGITS && text.charAt(MAGIC.length()) != '0';
    for (int i = MAGIC.length(); valid && i < end; i++) {
      valid = text.charAt(i) >= '0' && text.charAt(i) <= '9';
    }
    if (!valid) {
      throw PackedFormat.damaged("its format version is not a number");
    }
    return Integer.parseInt(text, MAGIC.length(), end, 10);
  }

  /** A character beyond Latin-1 becomes '?', which is why that is not a symbol of the format. */
  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  private static String checksum(byte[] bytes, int from) {
    CRC32 crc = new CRC32();
    crc.update(bytes, from, bytes.length - from);
    return Long.toHexString(crc.getValue() | (1L << 32)).substring(1);
  }
}
