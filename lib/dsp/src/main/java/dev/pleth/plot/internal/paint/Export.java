package dev.pleth.plot.internal.paint;

import dev.pleth.core.BadInputException;
import dev.pleth.internal.AtomicFile;
import dev.pleth.plot.internal.Page;
import dev.pleth.plot.internal.layout.Layout;
import java.nio.file.Path;
import java.util.Locale;

/** Writes a page to a file, in the format that its name asks for. */
public final class Export {
  private Export() {}

  public static void save(Page page, Path file, double dpi) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (!name.matches("(?s).*\\.(png|svg|pdf)")) {
      throw new BadInputException(
          "Can't tell the format of " + file + ". End its name in .png, .svg or .pdf.");
    }
    Layout layout = Layout.of(page);
    layout.warn();
    if (name.endsWith(".png")) {
      AtomicFile.write(file, out -> Png.write(layout, dpi, out));
    } else if (name.endsWith(".svg")) {
      AtomicFile.write(file, out -> Svg.write(layout, out));
    } else {
      AtomicFile.write(file, out -> Pdf.write(layout, out));
    }
  }
}
