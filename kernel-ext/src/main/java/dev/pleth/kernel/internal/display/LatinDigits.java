package dev.pleth.kernel.internal.display;

import java.text.DecimalFormatSymbols;
import java.util.Locale;

/** Keeps every number in the digits 0 to 9, where the locale would have libraries use others. */
public final class LatinDigits {
  private LatinDigits() {}

  /** Changes the default locale's numbering system, and nothing else about it. */
  public static void install() {
    Locale locale = Locale.getDefault(Locale.Category.FORMAT);
    // Loading a locale's symbols takes time that a short command would notice.
    if (!locale.getLanguage().equals("en")
        && DecimalFormatSymbols.getInstance(locale).getZeroDigit() != '0') {
      Locale.setDefault(
          Locale.Category.FORMAT,
          new Locale.Builder()
              .setLanguageTag(locale.toLanguageTag())
              .setUnicodeLocaleKeyword("nu", "latn")
              .build());
    }
  }
}
