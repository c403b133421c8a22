package dev.qubake.processor.model;

/** The value of each {@link Limit} in one build. */
public final class Limits {
  public static final Limits DEFAULT = defaults();

  private final long[] values;

  private Limits(long[] values) {
    this.values = values;
  }

  private static Limits defaults() {
    long[] values = new long[Limit.values().length];
    for (Limit limit : Limit.values()) {
      values[limit.ordinal()] = limit.defaultValue();
    }
    return new Limits(values);
  }

  public long get(Limit limit) {
    return values[limit.ordinal()];
  }

  public Limits with(Limit limit, long value) {
    long[] changed = values.clone();
    changed[limit.ordinal()] = value;
    return new Limits(changed);
  }

  /**
   * Returns the refusal for a passed limit.
   *
   * @param cause a sentence without its full stop, such as "The circuit needs 9000000 gates"
   * @param remedy what to do other than raise the limit, such as "Narrow the input with @Bits"
   */
  public Refusal exceeded(Limit limit, String cause, String remedy) {
    return new Refusal(
        Tag.LIMIT,
        "%s; the limit is %s. %s, or raise -A%s."
            .formatted(cause, get(limit), remedy, limit.option()));
  }
}
