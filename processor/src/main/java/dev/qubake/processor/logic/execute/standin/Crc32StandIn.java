package dev.qubake.processor.logic.execute.standin;

/** Stands in for {@link java.util.zip.CRC32}, whose own code is native. */
public class Crc32StandIn {
  /** Stands in for {@link java.util.zip.CRC32C}. */
  public static final class Castagnoli extends Crc32StandIn {
    Castagnoli() {
      super(0x82F63B78);
    }
  }

  private final int polynomial;
  private int remainder = -1;

  Crc32StandIn() {
    this(0xEDB88320);
  }

  Crc32StandIn(int polynomial) {
    this.polynomial = polynomial;
  }

  void update(int octet) {
    remainder ^= octet & 0xFF;
    for (int i = 0; i < Byte.SIZE; i++) {
      remainder = (remainder >>> 1) ^ ((remainder << 31 >> 31) & polynomial);
    }
  }

  void update(byte[] bytes) {
    update(bytes, 0, bytes.length);
  }

  void update(byte[] bytes, int start, int count) {
    if (start < 0 || count < 0 || start > bytes.length - count) {
      throw new ArrayIndexOutOfBoundsException();
    }
    for (int i = 0; i < count; i++) {
      update(bytes[start + i]);
    }
  }

  void reset() {
    remainder = -1;
  }

  long getValue() {
    return Integer.toUnsignedLong(~remainder);
  }
}
