package dev.pleth.kernel.internal.report;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Provenance;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jbibtex.BibTeXEntry;
import org.jbibtex.BibTeXParser;
import org.jbibtex.BibTeXString;
import org.jbibtex.Key;
import org.jbibtex.LaTeXParser;
import org.jbibtex.LaTeXPrinter;
import org.jbibtex.ObjectResolutionException;
import org.jbibtex.ParseException;
import org.jbibtex.ReferenceValue;
import org.jbibtex.TokenMgrException;
import org.jspecify.annotations.Nullable;

/** The entries of the .bib files beside a notebook: that of its own name, or else all of them. */
final class Bibliography {
  /** How a .bib that goes with a paper starts. It is no source, and may be replaced. */
  static final String WRITTEN =
      "% Written by pleth run. Edit the .bib beside the notebook, not this one.\n";

  /** Between two names, unless braces make it part of one. */
  private static final Pattern AND = Pattern.compile("\\s+and\\s+(?![^{]*})");

  private static final List<String> FIELDS =
      List.of(
          "author",
          "editor",
          "title",
          "journal",
          "booktitle",
          "school",
          "institution",
          "publisher",
          "howpublished",
          "edition",
          "volume",
          "number",
          "pages",
          "year",
          "doi",
          "url",
          "note");

  /**
   * A work, with its fields in LaTeX.
   *
   * @param whole the reference in words, for one that comes from no .bib
   */
  record Entry(String type, String key, Map<String, String> fields, String whole) {
    /** Whether a reference in words is to this work, by its title. */
    boolean isIn(String reference) {
      String title = words("title").toLowerCase(Locale.ROOT);
      return title.length() > 20 && reference.toLowerCase(Locale.ROOT).contains(title);
    }

    private String words(String field) {
      return plain(fields.getOrDefault(field, ""));
    }

    private static String plain(String written) {
      String latex = written;
      try {
        latex = new LaTeXPrinter().print(new LaTeXParser().parse(latex));
      } catch (ParseException | TokenMgrException | IllegalArgumentException e) {
        latex = latex.replaceAll("[{}]", "");
      }
      return Normalizer.normalize(latex, Normalizer.Form.NFC)
          .replace("--", "–")
          .replaceAll("\\s+", " ")
          .strip();
    }

    /** As a list of references gives it. */
    String text() {
      if (!whole.isEmpty()) {
        return whole;
      }
      String people =
          AND.splitAsStream(fields.getOrDefault("author", fields.getOrDefault("editor", "")))
              .map(
                  name ->
                      name.startsWith("{") && name.endsWith("}")
                          ? name
                          : name.replaceFirst("(?s)(.+?),\\s+(.+)", "$2 $1"))
              .map(name -> name.equals("others") ? "et al" : plain(name))
              .collect(Collectors.joining(", "));
      String issue = words("number").isEmpty() ? "" : "(" + words("number") + ")";
      String place =
          joined(
              ", ",
              joined(
                  " ",
                  words("journal"),
                  words("booktitle"),
                  joined(":", words("volume") + issue, words("pages"))),
              words("school"),
              words("institution"),
              words("publisher"),
              words("howpublished"),
              words("year"));
      String link =
          fields.containsKey("doi") ? "doi:" + fields.get("doi") : fields.getOrDefault("url", "");
      return (joined(". ", people, words("title"), place, words("note")) + ". " + link)
          .replaceAll("([.?!])\\. ", "$1 ")
          .strip();
    }

    private static String joined(String separator, String... parts) {
      return Stream.of(parts)
          .filter(part -> !part.isEmpty())
          .collect(Collectors.joining(separator));
    }

    /** Reference managers leave signs bare that would stop LaTeX. */
    String bibtex() {
      return fields.entrySet().stream()
          .map(
              field ->
                  "  %s = {%s}"
                      .formatted(
                          field.getKey(),
                          field.getValue().matches("(?s).*(\\$|\\\\url|\\\\\\().*")
                                  || field.getKey().matches("url|doi")
                              ? field.getValue()
                              : field.getValue().replaceAll("(?<!\\\\)[&%#_]", "\\\\$0")))
          .collect(Collectors.joining(",\n", "@" + type + "{" + key + ",\n", "\n}\n"));
    }
  }

  private final Map<String, Entry> entries = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final List<Path> files = new ArrayList<>();

  Bibliography(Path notebook) {
    Path whole = notebook.toAbsolutePath();
    Path own =
        whole.resolveSibling(
            String.valueOf(whole.getFileName()).replaceFirst("\\.\\w+$", "") + ".bib");
    try (Stream<Path> beside = Files.list(whole.resolveSibling(""))) {
      List<Path> all =
          beside
              .filter(file -> file.toString().endsWith(".bib") && isSource(file))
              .sorted()
              .toList();
      (all.contains(own) ? List.of(own) : all).forEach(this::read);
    } catch (IOException e) {
      throw new BadInputException(
          "Can't look for a .bib beside " + notebook + ". Check the folder's permissions.", e);
    }
  }

  /** Whether a .bib is there that somebody else wrote. */
  static boolean isSource(Path file) {
    try {
      return Files.isRegularFile(file) && !Files.readString(file).startsWith(WRITTEN.strip());
    } catch (IOException e) {
      return true;
    }
  }

  private void read(Path file) {
    files.add(file);
    Provenance.read(file);
    try {
      for (BibTeXEntry entry :
          new Lenient().parse(new StringReader(Files.readString(file))).getEntries().values()) {
        Map<String, String> fields = new TreeMap<>();
        FIELDS.forEach(name -> field(entry, name).ifPresent(value -> fields.put(name, value)));
        // These two are biblatex's names.
        field(entry, "journaltitle").ifPresent(value -> fields.putIfAbsent("journal", value));
        field(entry, "date")
            .ifPresent(value -> fields.putIfAbsent("year", value.replaceFirst("-.*", "")));
        String key = entry.getKey().getValue();
        entries.putIfAbsent(
            key, new Entry(entry.getType().getValue().toLowerCase(Locale.ROOT), key, fields, ""));
      }
    } catch (CharacterCodingException e) {
      throw new BadInputException(file.getFileName() + " is not in UTF-8. Save it so.", e);
    } catch (IOException | ParseException | TokenMgrException | ObjectResolutionException e) {
      throw new BadInputException(
          "Can't read %s as BibTeX: %s. Correct it there."
              .formatted(
                  file.getFileName(),
                  String.valueOf(e.getMessage())
                      .lines()
                      .findFirst()
                      .orElse("")
                      .replaceFirst("\\.$", "")),
          e);
    }
  }

  private static Optional<String> field(BibTeXEntry entry, String name) {
    return Optional.ofNullable(entry.getField(new Key(name)))
        .filter(value -> !(value instanceof ReferenceValue named) || named.getString() != null)
        .map(value -> value.toUserString().strip())
        .filter(value -> !value.isEmpty());
  }

  /** BibTeX itself only warns of an unknown abbreviation, such as a month's full name. */
  private static final class Lenient extends BibTeXParser {
    Lenient() throws ParseException {}

    @Override
    public void checkStringResolution(Key key, @Nullable BibTeXString string) {}
  }

  Optional<Entry> find(String key) {
    return Optional.ofNullable(entries.get(key));
  }

  boolean isEmpty() {
    return files.isEmpty();
  }

  @Override
  public String toString() {
    return files.stream()
        .map(file -> String.valueOf(file.getFileName()))
        .collect(Collectors.joining(" or "));
  }
}
