package dev.pleth.cli;

import java.io.File;

/**
 * Checks this Java, then runs {@link Main}. It is compiled for Java 8, so an old one can say so.
 */
final class Start {
  private static final int OLDEST_JAVA = 17;

  private Start() {}

  public static void main(String[] args) {
    String version = System.getProperty("java.specification.version").replaceFirst("^1\\.", "");
    String remedy = " Install a JDK (17 or later), and put it on the PATH or set JAVA_HOME.";
    String java = "The Java in " + System.getProperty("java.home");
    if (Integer.parseInt(version) < OLDEST_JAVA) {
      exit(1, java + " is version " + version + ", which is too old for Pleth." + remedy);
    }
    if (!has("jdk.jshell.JShell")) {
      exit(1, java + " is only a runtime, and Pleth needs the compiler too." + remedy);
    }
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (!entry.isEmpty() && !new File(entry).exists()) {
        exit(2, "PLETH_CLASSPATH names " + entry + ", which is not there. Correct or unset it.");
      }
    }
    Main.main(args);
  }

  private static boolean has(String type) {
    try {
      Class.forName(type, false, ClassLoader.getSystemClassLoader());
      return true;
    } catch (ClassNotFoundException absent) {
      return false;
    }
  }

  private static void exit(int status, String message) {
    System.err.println(message);
    System.exit(status);
  }
}
