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

  static long bestPrice(List<? extends Offer<?>> offers) {
    return offers.stream()
        .filter(Offer::reliable)
        .mapToLong(Offer::price)
        .min()
        .orElse(Long.MAX_VALUE / 4);
  }

  /** Returns the highest price that may still win, given the best reliable one. */
  static long worthBuilding(long bestPrice, Cost goal) {
    return goal == Cost.TOFFOLI ? bestPrice + bestPrice / 8 + 4 : Long.MAX_VALUE;
  }

  static List<Candidate> plausible(List<Offer<Candidate>> offers, Cost goal) {
    long most = worthBuilding(bestPrice(offers), goal);
    return offers.stream().filter(offer -> offer.price() <= most).map(Offer::item).toList();
  }
}
