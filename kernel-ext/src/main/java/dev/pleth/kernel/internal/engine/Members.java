package dev.pleth.kernel.internal.engine;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The methods and constants of Pleth's types, found by reflection. */
final class Members {
  private static final Set<String> OF_EVERY_OBJECT = Set.of("equals", "hashCode", "toString");

  private Members() {}

  /** An enum's constants in their order, and none for any other type. */
  static List<String> constants(Class<?> type) {
    return Stream.of(type.getFields()).filter(Field::isEnumConstant).map(Field::getName).toList();
  }

  /** The same "Type.method" in each of the type's supertypes, nearest first. */
  static List<String> overridden(String qualified) {
    int dot = qualified.lastIndexOf('.');
    return type(qualified.substring(0, Math.max(0, dot))).stream()
        .flatMap(Members::supertypes)
        .map(parent -> parent.getCanonicalName() + qualified.substring(dot))
        .toList();
  }

  private static Stream<Class<?>> supertypes(Class<?> type) {
    return Stream.<Class<?>>concat(
            Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
        .filter(parent -> parent.getName().startsWith("dev.pleth."))
        .flatMap(parent -> Stream.concat(Stream.of(parent), supertypes(parent)));
  }

  /** The signatures of the type called {@code name}, one a line; empty if it isn't Pleth's. */
  static String signatures(String name) {
    return type(name).stream()
        .flatMap(Members::methods)
        .map(Members::signature)
        .collect(Collectors.joining("\n"));
  }

  /** The signatures of the overloads of "Type.method", in the form that JShell gives them. */
  static List<String> overloads(String qualified) {
    int dot = qualified.lastIndexOf('.');
    String typeName = qualified.substring(0, Math.max(0, dot));
    return type(typeName).stream()
        .flatMap(Members::methods)
        .filter(method -> method.getName().equals(qualified.substring(dot + 1)))
        .map(method -> method.getReturnType().getSimpleName() + " " + typeName + "." + call(method))
        .toList();
  }

  private static String signature(Method method) {
    return (Modifier.isStatic(method.getModifiers()) ? "static " : "")
        + call(method)
        + ": "
        + method
            .getGenericReturnType()
            .getTypeName()
            .replaceAll("\\b[a-z]\\w*\\.", "")
            .replace('$', '.');
  }

  private static String call(Method method) {
    return Stream.of(method.getParameters())
        .map(
            each ->
                (each.isVarArgs()
                        ? each.getType().getComponentType().getSimpleName() + "..."
                        : each.getType().getSimpleName())
                    + " "
                    + each.getName())
        .collect(Collectors.joining(", ", method.getName() + "(", ")"));
  }

  static Stream<Method> methods(Class<?> type) {
    Set<String> seen = new HashSet<>();
    return Stream.of(type.getMethods())
        .filter(method -> method.getDeclaringClass().getName().startsWith("dev.pleth."))
        .filter(method -> !isBridgeToAnother(method))
        .filter(method -> !OF_EVERY_OBJECT.contains(method.getName()))
        .sorted(
            Comparator.comparing(Method::getName)
                .thenComparing(Method::getParameterCount)
                .thenComparing(Method::isBridge)
                .thenComparing(Members::call))
        .filter(method -> seen.add(method.getName() + Arrays.toString(method.getParameterTypes())));
  }

  static Optional<Class<?>> type(String name) {
    String binary = name.replaceAll("(\\b[A-Z]\\w*)\\.", "$1\\$");
    for (String prefix :
        Stream.concat(Stream.of(""), Imports.packages().stream().map(each -> each + "."))
            .toList()) {
      if ((prefix + binary).startsWith("dev.pleth.")
          && Members.class
                  .getClassLoader()
                  .getResource((prefix + binary).replace('.', '/') + ".class")
              != null) {
        try {
          return Optional.of(Class.forName(prefix + binary, false, Members.class.getClassLoader()));
        } catch (ClassNotFoundException | LinkageError e) {
          // A file system that ignores case finds the file of a name that differs in case.
          return Optional.empty();
        }
      }
    }
    return Optional.empty();
  }

  /** The compiler adds a bridge beside a method that implements a generic one. */
  private static boolean isBridgeToAnother(Method method) {
    return method.isBridge()
        && Stream.of(method.getParameterTypes()).anyMatch(Object.class::equals);
  }
}
