package dev.qubake.processor.synthesize.table;

import dev.qubake.construct.Cost;
import dev.qubake.processor.synthesize.candidate.Candidate;
import java.util.List;
import java.util.function.Function;

/**
 * A candidate or plan with the price that it is expected to have, so that hopeless ones are never
 * built.
 *
 * @param reliable whether the price is close; otherwise it is optimistic
 */
record Offer<T>(T item, long price, boolean reliable) {
  <U> Offer<U> map(Function<T, U> change) {
    return new Offer<>(change.apply(item), price, reliable);
  }

  /** Returns the highest price that may still win. */
  static long worthBuilding(List<Offer<Candidate>> offers, Cost goal) {
    return offers.stream()
        .filter(offer -> offer.reliable() && goal == Cost.TOFFOLI)
        .mapToLong(offer -> offer.price() + offer.price() / 8 + 4)
        .min()
        .orElse(Long.MAX_VALUE);
  }

  static List<Candidate> plausible(List<Offer<Candidate>> offers, Cost goal, long ceiling) {
    long most = Math.min(ceiling, worthBuilding(offers, goal));
    return offers.stream().filter(offer -> offer.price() <= most).map(Offer::item).toList();
  }
}
