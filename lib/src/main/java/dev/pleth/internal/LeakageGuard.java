package dev.pleth.internal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Notices;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a learned method from being scored, unnoticed, on someone it learned from. A person is
 * named by their cohort, a slash and their id. The constants say who must be unseen.
 */
public enum LeakageGuard {
  SUBJECT,
  /** Everyone in the person's cohort. */
  COHORT,
  NOBODY;

  /**
   * Whom this thread is scoring a method on. Threads that the method starts inherit it, and it is
   * emptied afterwards in case they live on.
   */
  private static final ThreadLocal<AtomicReference<@Nullable String>> SCORED =
      new InheritableThreadLocal<>() {
        @Override
        protected AtomicReference<@Nullable String> initialValue() {
          return new AtomicReference<>();
        }
      };

  /**
   * The models that may be scored on {@code person}, in their order. The first of all the models is
   * the one for use.
   *
   * @throws BadInputException if there is none
   */
  public <T> List<T> unseen(
      String method, List<T> models, Function<T, List<String>> subjects, String person) {
    if (!person.contains("/") && !includes(subjects.apply(models.get(0)), person)) {
      // A bare id would match nobody, and so hold nobody out.
      throw new BadInputException(
          "\"%s\" does not say which cohort the person is in. Give record.person(), which is of the form BIDMC/s00175."
              .formatted(person));
    }
    Predicate<String> seen =
        switch (this) {
          case SUBJECT -> person::equalsIgnoreCase;
          case COHORT -> other -> other.regionMatches(true, 0, person, 0, person.indexOf('/') + 1);
          case NOBODY -> other -> false;
        };
    List<T> unseen =
        models.stream().filter(model -> subjects.apply(model).stream().noneMatch(seen)).toList();
    if (unseen.isEmpty()) {
      throw new BadInputException(
          "%1$s was trained on %2$s, and any fold models also learned from %2$s. Train it with folds, score it on other people, or allow this with inSample()."
              .formatted(method, this == COHORT ? "the cohort of " + person : person));
    }
    return unseen;
  }

  /** A lambda that calls a learned method hides it from the evaluator, so the method speaks up. */
  public void warnIfScoredOn(List<String> learnedFrom, String method) {
    String scored = SCORED.get().get();
    if (this != NOBODY && scored != null && includes(learnedFrom, scored)) {
      Notices.warn(
          "A method here calls "
              + method
              + " on people whom it learned from, so its score flatters it. Build it with Estimators.of(name, base, (unseen, block) -> ...).");
    }
  }

  /** Does {@code work} as the scoring of {@code person}. */
  public static <T> T scoring(String person, Supplier<T> work) {
    AtomicReference<@Nullable String> outer = SCORED.get();
    AtomicReference<@Nullable String> scored = new AtomicReference<>(person);
    SCORED.set(scored);
    try {
      return work.get();
    } finally {
      scored.set(null);
      SCORED.set(outer);
    }
  }

  private static boolean includes(List<String> people, String person) {
    return people.stream().anyMatch(person::equalsIgnoreCase);
  }
}
