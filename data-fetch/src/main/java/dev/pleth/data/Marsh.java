package dev.pleth.data;

import dev.pleth.core.BadInputException;
import dev.pleth.eval.CohortRecord;
import dev.pleth.io.MatFile;
import dev.pleth.signal.Marks;
import dev.pleth.signal.Signal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** MARSH. Its authors state no sampling rates, so they are inferred from the arrays' lengths. */
final class Marsh implements Dataset {
  private static final double IMPEDANCE_HZ = 250;
  private static final double FAST_NASAL_HZ = 1000;
  private static final List<String> FILES = List.of("PPG", "IP", "IP_annot", "NASAL_annot");

  @Override
  public String title() {
    return "MARSH";
  }

  @Override
  public String citation() {
    return "Pirhonen and Vehkaoja (2020), Fusion enhancement for tracking of respiratory rate through"
        + " intrinsic mode functions in photoplethysmography, Biomed. Signal Process. Control.";
  }

  @Override
  public List<String> ids() {
    return List.of(
        "0005 0018 0037 0047 0083 0256 1337 1707 3029 4301 5111 5377 5757 8000 8722".split(" "));
  }

  @Override
  public double fs() {
    return 2 * IMPEDANCE_HZ;
  }

  @Override
  public List<CohortRecord> records(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> people = Files.list(folder)) {
      return people
          .filter(person -> FILES.stream().allMatch(name -> Files.exists(file(person, name))))
          .sorted()
          .map(Marsh::record)
          .toList();
    } catch (IOException e) {
      throw new BadInputException("Can't list " + folder + ". Check its permissions.", e);
    }
  }

  private static CohortRecord record(Path person) {
    String id = String.valueOf(person.getFileName());
    return CohortRecord.of(id, id, () -> ppg(person).named(id))
        .withRespiration(() -> impedance(person))
        .withBreaths(() -> breaths(person));
  }

  /** The PPG is about as long as the impedance signal, or twice as long. */
  private static Signal ppg(Path person) {
    double[] samples = numbers(person, "PPG");
    boolean doubled = samples.length > 1.5 * impedance(person).length();
    return Signal.of(samples, doubled ? 2 * IMPEDANCE_HZ : IMPEDANCE_HZ);
  }

  private static Signal impedance(Path person) {
    return MatFile.read(file(person, "IP")).signal("IP", IMPEDANCE_HZ).named("Impedance");
  }

  /** Nasal marks that would run far past the end at the impedance's rate count faster samples. */
  private static List<Marks> breaths(Path person) {
    double[] nasal = numbers(person, "NASAL_annot");
    boolean fast = Arrays.stream(nasal).max().orElse(0) > 1.5 * impedance(person).length();
    return List.of(
        Dataset.marks(numbers(person, "IP_annot"), IMPEDANCE_HZ),
        Dataset.marks(nasal, fast ? FAST_NASAL_HZ : IMPEDANCE_HZ));
  }

  private static double[] numbers(Path person, String name) {
    return MatFile.read(file(person, name)).numbers(name);
  }

  private static Path file(Path person, String name) {
    return person.resolve(name + ".mat");
  }
}
