package dev.pleth.kernel.internal.engine;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Estimates the memory that a value keeps alive, from a sample of each large container. */
final class RetainedSize {
  private record Sample(Object value, double weight) {}

  private static final int SAMPLES_PER_CONTAINER = 32;
  private static final int MOST_OBJECTS = 20_000;
  private static final int OBJECT_BYTES = 24;
  private static final int REFERENCE_BYTES = 4;
  private static final Map<Class<?>, Integer> ELEMENT_BYTES =
      Map.of(
          byte.class,
          1,
          boolean.class,
          1,
          char.class,
          2,
          short.class,
          2,
          long.class,
          8,
          double.class,
          8);

  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Deque<Sample> queue = new ArrayDeque<>();

  private RetainedSize() {}

  /** The size in bytes. A long linked chain is followed only so far, and so comes out too small. */
  static double of(@Nullable Object value) {
    RetainedSize walk = new RetainedSize();
    walk.visit(value, 1);
    double bytes = 0;
    for (Sample next; (next = walk.queue.poll()) != null; ) {
      try {
        bytes += next.weight() * walk.shallowBytes(next.value(), next.weight());
      } catch (RuntimeException | LinkageError changedMeanwhile) {
        bytes += OBJECT_BYTES;
      }
    }
    return bytes;
  }

  private void visit(@Nullable Object value, double weight) {
    if (value != null && seen.size() < MOST_OBJECTS && seen.add(value)) {
      queue.add(new Sample(value, weight));
    }
  }

  private double shallowBytes(Object value, double weight) {
    Class<?> type = value.getClass();
    if (value instanceof Object[] elements) {
      return sample(Arrays.asList(elements), weight);
    } else if (type.isArray()) {
      return OBJECT_BYTES
          + (double) Array.getLength(value)
              * ELEMENT_BYTES.getOrDefault(type.getComponentType(), Integer.BYTES);
    } else if (!type.getModule().isNamed()) {
      visitFields(value, weight);
    } else if (value instanceof Collection<?> elements) {
      // The JDK's fields are closed to reflection, so its classes are asked for their contents.
      return sample(elements, weight);
    } else if (value instanceof Map<?, ?> map) {
      return sample(map.keySet(), weight)
          + sample(map.values(), weight)
          + (double) OBJECT_BYTES * map.size();
    } else if (value instanceof CharSequence text) {
      return 2.0 * OBJECT_BYTES + text.length();
    }
    return OBJECT_BYTES;
  }

  private double sample(Collection<?> elements, double weight) {
    int count = Math.min(elements.size(), SAMPLES_PER_CONTAINER);
    elements.stream()
        .limit(count)
        .forEach(element -> visit(element, weight * elements.size() / count));
    return OBJECT_BYTES + (double) REFERENCE_BYTES * elements.size();
  }

  private void visitFields(Object value, double weight) {
    for (Class<?> type = value.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())
            && !field.getType().isPrimitive()
            && field.trySetAccessible()) {
          try {
            visit(field.get(value), weight);
          } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
          }
        }
      }
    }
  }
}
