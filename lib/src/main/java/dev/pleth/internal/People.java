package dev.pleth.internal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Notices;
import java.util.List;
import java.util.function.Supplier;

/** Keeps a learned method from being scored, unnoticed, on someone it learned from. */
public final class People {
  /** Whom this thread is scoring a method on, or nobody. */
  private static final ThreadLocal<String> SCORED = ThreadLocal.withInitial(() -> "");

  private People() {}

  /** Refuses a bare id, which would match nobody and so hold nobody out. */
  public static void requireCohort(String person, List<String> known) {
    if (!person.contains("/") && !includes(known, person)) {
      throw new BadInputException(
          "\"%s\" does not say which cohort the person is in. Give record.person(), which is of the form BIDMC/s00175."
              .formatted(person));
    }
  }

  public static boolean includes(List<String> people, String person) {
    return people.stream().anyMatch(person::equalsIgnoreCase);
  }

  /** Does {@code work} as the scoring of {@code person}. */
  public static <T> T scoring(String person, Supplier<T> work) {
    String outer = SCORED.get();
    SCORED.set(person);
    try {
      return work.get();
    } finally {
      SCORED.set(outer);
    }
  }

  /** A lambda that calls a learned method hides it from the evaluator, so the method speaks up. */
  public static void warnIfScoredOn(List<String> learnedFrom, String method) {
    if (!SCORED.get().isEmpty() && includes(learnedFrom, SCORED.get())) {
      Notices.warn(
          "A method here calls "
              + method
              + " on people whom it learned from, so its score flatters it. Build it with Estimators.of(name, base, (unseen, block) -> ...).");
    }
  }
}
