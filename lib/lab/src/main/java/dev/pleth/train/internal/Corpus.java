package dev.pleth.train.internal;

import com.google.common.base.Suppliers;
import dev.pleth.core.BadInputException;
import dev.pleth.core.Notices;
import dev.pleth.eval.CohortRecord;
import dev.pleth.internal.Parallel;
import dev.pleth.learn.internal.nn.Tape;
import dev.pleth.learn.internal.nn.Trainer;
import dev.pleth.rate.internal.breathnet.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Everything that training draws on: groups of real records, spliced ones, and simulated people.
 */
final class Corpus {
  private static final double SIMULATED_SHARE = 0.22;

  // Each is a share of the clips of real people.
  private static final double REBREATHED_SHARE = 0.3;
  private static final double SPLICED_SHARE = 0.22;

  private static final int EXCERPTS_PER_RECORD = 4;
  private static final int SIMULATED_PEOPLE_PER_COURSE = 2;
  private static final int SIMULATED_PEOPLE_PER_LOOKALIKE = 4;
  private static final double LOOKALIKE_SHARE = 0.35;
  private static final int VALIDATION_CLIPS_PER_GROUP = 32;
  private static final double SHORTEST_SECONDS = 40;
  private static final int STEPS_PER_SIMULATED_PERSON = 2;
  private static final int MOST_SIMULATED_PEOPLE = 6000;

  /** A network's loss on a random clip of an example, which is of a real person or not. */
  interface Learner {
    double loss(Tape tape, Example example, boolean real, Draws draws);
  }

  private record Entry(
      String person, Example example, List<Excerpt> excerpts, List<BeatParts> parts) {}

  private final List<List<Entry>> groups = new ArrayList<>();
  private final List<Example> simulated;
  private final List<BreathingCourse> courses;
  private final Supplier<List<Example>> lookalikes;

  /** A group is what is held out as one, such as a cohort. */
  Corpus(List<List<CohortRecord>> records, int steps, long seed) {
    for (List<CohortRecord> group : records) {
      groups.add(
          Parallel.map("Preparing", group, record -> entry(record, seed)).stream()
              .flatMap(Optional::stream)
              .toList());
    }
    if (groups.stream().allMatch(List::isEmpty)) {
      throw new BadInputException(
          "No record has 40 s of PPG with a reference, so there is nothing to learn from. Give records with marked breaths or a respiration channel.");
    }
    int simulatedPeople = Math.min(MOST_SIMULATED_PEOPLE, 1 + steps / STEPS_PER_SIMULATED_PERSON);
    simulated =
        Parallel.map(
            "Simulating",
            IntStream.range(0, simulatedPeople).boxed().toList(),
            person -> new SimulatedExamples(seed * 1_000_003 + person).next());
    courses =
        Parallel.map(
            "Simulating breathing",
            IntStream.rangeClosed(0, simulatedPeople / SIMULATED_PEOPLE_PER_COURSE)
                .boxed()
                .toList(),
            course -> BreathingCourse.draw(new Draws(seed * 2_000_003 - course)));
    lookalikes =
        Suppliers.memoize(
            () ->
                Parallel.map(
                    "Simulating lookalikes",
                    IntStream.rangeClosed(0, simulatedPeople / SIMULATED_PEOPLE_PER_LOOKALIKE)
                        .boxed()
                        .toList(),
                    person -> new SimulatedExamples(seed * 3_000_017 + person).lookalike()));
  }

  private static Optional<Entry> entry(CohortRecord record, long seed) {
    Example example = record.ppg().durationSeconds() < SHORTEST_SECONDS ? null : Example.of(record);
    if (example == null || example.referencedSeconds() == 0) {
      Notices.warn(
          "Record %s lasts under 40 s or has no reference, so it is left out of training."
              .formatted(record.id()));
      return Optional.empty();
    }
    Draws draws = new Draws(seed * 31 + record.id().hashCode());
    List<Excerpt> excerpts = new ArrayList<>();
    for (int i = 0; i < EXCERPTS_PER_RECORD; i++) {
      Excerpt.of(example, draws).ifPresent(excerpts::add);
    }
    List<BeatParts> parts = excerpts.stream().flatMap(each -> BeatParts.of(each).stream()).toList();
    return Optional.of(new Entry(record.person(), example, excerpts, parts));
  }

  /** The record as it is, or built anew from its own beats. */
  private Example varied(Entry entry, Draws draws) {
    double choice = draws.uniform(0, 1);
    if (choice < REBREATHED_SHARE && !entry.parts.isEmpty()) {
      return Rebreathing.of(draws.oneOf(entry.parts), courses, draws);
    }
    if (choice > 1 - SPLICED_SHARE && !entry.excerpts.isEmpty()) {
      Splicing.Change change = draws.oneOf(List.of(Splicing.Change.values()));
      return Splicing.of(draws.oneOf(entry.excerpts), change, draws).orElse(entry.example);
    }
    return entry.example;
  }

  /**
   * Random clips of some groups, less the people who are left out, and of simulated people. A
   * group's share, and a record's share of its group, go by the square root of their referenced
   * time.
   */
  Trainer.Objective objective(Learner learner, List<Integer> seen, List<String> leftOut) {
    List<Entry> entries = new ArrayList<>();
    List<Double> shares = new ArrayList<>();
    for (int group : seen) {
      List<Entry> kept =
          groups.get(group).stream().filter(e -> !leftOut.contains(e.person)).toList();
      double[] seconds = kept.stream().mapToDouble(e -> e.example.referencedSeconds()).toArray();
      double scale =
          Math.sqrt(Arrays.stream(seconds).sum()) / Arrays.stream(seconds).map(Math::sqrt).sum();
      entries.addAll(kept);
      Arrays.stream(seconds).forEach(each -> shares.add(scale * Math.sqrt(each)));
    }
    double[] starts = new double[shares.size() + 1];
    for (int i = 0; i < shares.size(); i++) {
      starts[i + 1] = starts[i] + shares.get(i);
    }
    return (tape, seed) -> {
      Draws draws = new Draws(seed);
      if (entries.isEmpty() || draws.chance(SIMULATED_SHARE)) {
        return learner.loss(tape, draws.oneOf(simulated), false, draws);
      }
      Entry entry =
          entries.get(Curves.lastAtOrBefore(starts, draws.uniform(0, starts[entries.size()])));
      return learner.loss(tape, varied(entry, draws), true, draws);
    };
  }

  /** The same, with many clips of the rare cases that are most easily taken for each other. */
  Trainer.Objective withLookalikes(Learner learner, Trainer.Objective usual) {
    List<Example> hard = lookalikes.get();
    return (tape, seed) -> {
      Draws draws = new Draws(~seed);
      return draws.chance(LOOKALIKE_SHARE)
          ? learner.loss(tape, draws.oneOf(hard), false, draws)
          : usual.loss(tape, seed);
    };
  }

  /** The mean loss on fixed, plain clips of some groups, or NaN for none. */
  ToDoubleFunction<float[]> validation(Network network, List<Integer> unseen) {
    List<Clip> clips = new ArrayList<>();
    for (int group : unseen) {
      List<Entry> entries = groups.get(group);
      Draws draws = new Draws(group);
      for (int i = 0; i < VALIDATION_CLIPS_PER_GROUP && !entries.isEmpty(); i++) {
        Example example = entries.get(i * entries.size() / VALIDATION_CLIPS_PER_GROUP).example;
        double spare = Math.max(0, example.durationSeconds() - Playback.SECONDS);
        clips.add(Clip.plain(network.layers().rates(), example, (int) draws.uniform(0, spare)));
      }
    }
    return weights ->
        clips.stream()
            .mapToDouble(
                clip -> {
                  try (Tape tape = Tape.inference(weights)) {
                    return clip.loss(network, tape);
                  }
                })
            .average()
            .orElse(Double.NaN);
  }
}
