package dev.pleth.plot;

import dev.pleth.core.PlethException;
import java.awt.Font;
import java.awt.FontFormatException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.pdfbox.pdmodel.PDDocument;

/** Loads the font that PDFBox carries, so figures look the same everywhere, even with no fonts. */
final class Fonts {
  private static final String RESOURCE =
      "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
  private static final String CONFIGURATION = "sun.awt.fontconfig";

  private Fonts() {}

  static Font load() {
    boolean linux = System.getProperty("os.name", "").contains("Linux");
    try (InputStream in = PDDocument.class.getResourceAsStream(RESOURCE)) {
      byte[] font = Objects.requireNonNull(in, RESOURCE).readAllBytes();
      if (linux && System.getProperty(CONFIGURATION) == null && !hasSystemFonts()) {
        standInForFontconfig(font);
      }
      return Font.createFont(Font.TRUETYPE_FONT, new ByteArrayInputStream(font));
    } catch (IOException | FontFormatException | LinkageError | InternalError e) {
      throw new PlethException(
          "Java can't draw text here ("
              + e
              + "). Install FreeType, fontconfig and one font, such as"
              + " with: apt-get install libfreetype6 fontconfig fonts-dejavu-core",
          e);
    }
  }

  private static boolean hasSystemFonts() throws IOException {
    Path fonts = Path.of("/usr/share/fonts");
    if (!Files.isDirectory(fonts) || !Files.exists(Path.of("/etc/fonts/fonts.conf"))) {
      return false;
    }
    try (Stream<Path> files = Files.walk(fonts)) {
      return files.anyMatch(file -> file.toString().matches("(?i).*\\.(ttf|otf|ttc|pfb)"));
    } catch (UncheckedIOException e) {
      return false;
    }
  }

  /** Java's font system won't start with no fonts, unless a configuration file names one. */
  private static void standInForFontconfig(byte[] font) throws IOException {
    Path fontFile = Files.write(Files.createTempFile("pleth", ".ttf"), font);
    String settings =
        "version=1\nsequence.allfonts=default\nallfonts.default=Pleth\nfilename.Pleth="
            + fontFile
            + "\n";
    Path file = Files.writeString(Files.createTempFile("pleth", ".properties"), settings);
    fontFile.toFile().deleteOnExit();
    file.toFile().deleteOnExit();
    System.setProperty(CONFIGURATION, file.toString());
  }
}
