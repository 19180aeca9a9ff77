package dev.pleth.cli;

import java.io.File;
import java.io.IOException;
import java.util.ServiceConfigurationError;
import java.util.zip.ZipFile;

/**
 * Checks this Java and its class path, then runs {@link Main}. It is compiled for Java 8, so that
 * an old Java can say that it is.
 */
final class Start {
  private static final int OLDEST_JAVA = 17;
  private static final String OWN_JARS = "PLETH_CLASSPATH";

  private Start() {}

  public static void main(String[] args) {
    checkJava();
    if (System.getenv().getOrDefault(OWN_JARS, "").isEmpty()) {
      Main.main(args);
      return;
    }
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (!entry.isEmpty()) {
        checkEntry(new File(entry));
      }
    }
    try {
      Main.main(args);
    } catch (ServiceConfigurationError | LinkageError e) {
      Throwable cause = e.getCause();
      exit(
          Main.BAD_INPUT,
          "A class on %s can't be loaded: %s%s%nCheck its name, that its libraries are listed too, and that it was compiled for this Java and this Pleth.",
          OWN_JARS,
          e.getMessage() == null ? e : e.getMessage(),
          cause == null ? "" : " (" + cause + ")");
    }
  }

  private static void checkJava() {
    String version = System.getProperty("java.specification.version").replaceFirst("^1\\.", "");
    String fault =
        "The Java in %s is %s. Install a JDK (17 or later), and put it on the PATH or set JAVA_HOME.";
    String home = System.getProperty("java.home");
    if (Integer.parseInt(version) < OLDEST_JAVA) {
      exit(Main.FAILED, fault, home, "version " + version + ", which is too old for Pleth");
    }
    try {
      Class.forName("jdk.jshell.JShell", false, ClassLoader.getSystemClassLoader());
    } catch (ClassNotFoundException absent) {
      exit(Main.FAILED, fault, home, "only a runtime, and Pleth needs the compiler too");
    }
  }

  /** Java itself would pass over a bad entry in silence. */
  private static void checkEntry(File entry) {
    if (entry.isDirectory()) {
      return;
    }
    try {
      new ZipFile(entry).close();
    } catch (IOException e) {
      String fault = entry.exists() ? "is not a jar that can be read" : "is not there";
      exit(Main.BAD_INPUT, "%s names %s, which %s. Correct or unset it.", OWN_JARS, entry, fault);
    }
  }

  private static void exit(int status, String format, Object... parts) {
    System.err.println(String.format(format, parts));
    System.exit(status);
  }
}
