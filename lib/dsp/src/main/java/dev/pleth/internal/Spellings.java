package dev.pleth.internal;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The ways in which people spell the columns and the groups of a study. */
public final class Spellings {
  private static final List<String> SUBJECTS =
      List.of("subject", "participant", "subj|sub|ppt|pid|person|patient|volunteer|animal|proband");

  private Spellings() {}

  /** The column that says who each row is of, such as "subject" or "Participant ID". */
  public static Optional<String> subjectColumn(List<String> columns) {
    return SUBJECTS.stream()
        .flatMap(
            name ->
                columns.stream()
                    .filter(
                        column ->
                            column
                                .strip()
                                .matches(
                                    "(?i)(" + name + ")s?[ _.-]?(id|no|nr|number|code|name)?")))
        .findFirst();
  }

  /**
   * Each name as it was first spelled, where others differ only in case, spacing or how an accent
   * is encoded. A single letter is a code, such as the N and n of WFDB, and keeps its case.
   */
  public static List<String> unified(List<String> names) {
    Map<String, String> first = new HashMap<>();
    return names.stream()
        .map(
            name -> {
              String plain =
                  Normalizer.normalize(name, Normalizer.Form.NFKC)
                      .replaceAll("[\\h\\s]+", " ")
                      .strip();
              return first.computeIfAbsent(
                  plain.length() > 1 ? plain.toLowerCase(Locale.ROOT) : plain, key -> name.strip());
            })
        .toList();
  }
}
