package dev.qubake.processor.logic.execute.standin;

import java.nio.BufferOverflowException;
import java.nio.BufferUnderflowException;
import java.nio.ByteOrder;

/** Stands in for a {@link java.nio.ByteBuffer} on an array, whose own code reads raw memory. */
public final class ByteBufferStandIn {
  private final byte[] bytes;
  private int position;
  private int limit;
  private ByteOrder order = ByteOrder.BIG_ENDIAN;

  private ByteBufferStandIn(byte[] bytes, int position, int limit) {
    this.bytes = bytes;
    this.position = position;
    this.limit = limit;
  }

  static ByteBufferStandIn allocate(int capacity) {
    if (capacity < 0) {
      throw new IllegalArgumentException();
    }
    return wrap(new byte[capacity]);
  }

  static ByteBufferStandIn wrap(byte[] bytes) {
    return wrap(bytes, 0, bytes.length);
  }

  static ByteBufferStandIn wrap(byte[] bytes, int start, int count) {
    checkRange(start, count, bytes.length);
    return new ByteBufferStandIn(bytes, start, start + count);
  }

  byte[] array() {
    return bytes;
  }

  ByteOrder order() {
    return order;
  }

  ByteBufferStandIn order(ByteOrder newOrder) {
    order = ByteOrder.BIG_ENDIAN.equals(newOrder) ? newOrder : ByteOrder.LITTLE_ENDIAN;
    return this;
  }

  int capacity() {
    return bytes.length;
  }

  int position() {
    return position;
  }

  ByteBufferStandIn position(int newPosition) {
    if (newPosition < 0 || newPosition > limit) {
      throw new IllegalArgumentException();
    }
    position = newPosition;
    return this;
  }

  int limit() {
    return limit;
  }

  ByteBufferStandIn limit(int newLimit) {
    if (newLimit < 0 || newLimit > bytes.length) {
      throw new IllegalArgumentException();
    }
    limit = newLimit;
    position = Math.min(position, limit);
    return this;
  }

  int remaining() {
    return limit - position;
  }

  boolean hasRemaining() {
    return position < limit;
  }

  ByteBufferStandIn rewind() {
    return position(0);
  }

  ByteBufferStandIn flip() {
    limit = position;
    return rewind();
  }

  ByteBufferStandIn clear() {
    limit = bytes.length;
    return rewind();
  }

  ByteBufferStandIn get(byte[] to) {
    return get(to, 0, to.length);
  }

  ByteBufferStandIn get(byte[] to, int start, int count) {
    checkRange(start, count, to.length);
    System.arraycopy(bytes, advance(count, false), to, start, count);
    return this;
  }

  ByteBufferStandIn put(byte[] from) {
    return put(from, 0, from.length);
  }

  ByteBufferStandIn put(byte[] from, int start, int count) {
    checkRange(start, count, from.length);
    System.arraycopy(from, start, bytes, advance(count, true), count);
    return this;
  }

  byte get() {
    return get(advance(Byte.BYTES, false));
  }

  byte get(int index) {
    return (byte) read(index, Byte.BYTES);
  }

  ByteBufferStandIn put(byte value) {
    return put(advance(Byte.BYTES, true), value);
  }

  ByteBufferStandIn put(int index, byte value) {
    return write(index, Byte.BYTES, value);
  }

  char getChar() {
    return getChar(advance(Character.BYTES, false));
  }

  char getChar(int index) {
    return (char) read(index, Character.BYTES);
  }

  ByteBufferStandIn putChar(char value) {
    return putChar(advance(Character.BYTES, true), value);
  }

  ByteBufferStandIn putChar(int index, char value) {
    return write(index, Character.BYTES, value);
  }

  short getShort() {
    return getShort(advance(Short.BYTES, false));
  }

  short getShort(int index) {
    return (short) read(index, Short.BYTES);
  }

  ByteBufferStandIn putShort(short value) {
    return putShort(advance(Short.BYTES, true), value);
  }

  ByteBufferStandIn putShort(int index, short value) {
    return write(index, Short.BYTES, value);
  }

  int getInt() {
    return getInt(advance(Integer.BYTES, false));
  }

  int getInt(int index) {
    return (int) read(index, Integer.BYTES);
  }

  ByteBufferStandIn putInt(int value) {
    return putInt(advance(Integer.BYTES, true), value);
  }

  ByteBufferStandIn putInt(int index, int value) {
    return write(index, Integer.BYTES, value);
  }

  long getLong() {
    return getLong(advance(Long.BYTES, false));
  }

  long getLong(int index) {
    return read(index, Long.BYTES);
  }

  ByteBufferStandIn putLong(long value) {
    return putLong(advance(Long.BYTES, true), value);
  }

  ByteBufferStandIn putLong(int index, long value) {
    return write(index, Long.BYTES, value);
  }

  double getDouble() {
    return Double.longBitsToDouble(getLong());
  }

  ByteBufferStandIn putDouble(double value) {
    return putLong(Double.doubleToRawLongBits(value));
  }

  private int advance(int count, boolean writing) {
    if (count > remaining()) {
      throw writing ? new BufferOverflowException() : new BufferUnderflowException();
    }
    position += count;
    return position - count;
  }

  private long read(int index, int count) {
    checkRange(index, count, limit);
    long value = 0;
    for (int i = 0; i < count; i++) {
      value |= (bytes[index + i] & 0xFFL) << shift(i, count);
    }
    return value;
  }

  private ByteBufferStandIn write(int index, int count, long value) {
    checkRange(index, count, limit);
    for (int i = 0; i < count; i++) {
      bytes[index + i] = (byte) (value >> shift(i, count));
    }
    return this;
  }

  private int shift(int offset, int count) {
    return Byte.SIZE * (ByteOrder.BIG_ENDIAN.equals(order) ? count - 1 - offset : offset);
  }

  private static void checkRange(int start, int count, int end) {
    if (start < 0 || count < 0 || start > end - count) {
      throw new IndexOutOfBoundsException();
    }
  }
}
