package dev.pleth.io.internal.mat;

import dev.pleth.core.BadInputException;
import dev.pleth.internal.Cancellation;
import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.DecompressionGuard;
import dev.pleth.io.internal.Deferred;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.Quoting;
import dev.pleth.io.internal.Spliced;
import dev.pleth.io.internal.columns.Stored;
import dev.pleth.io.internal.hdf5.Hdf;
import dev.pleth.signal.SampleSource;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.Reference;
import java.lang.reflect.Array;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** Finds the real matrices in a MAT 7.3 file, which is HDF5. Each is loaded when first used. */
final class Mat73 {
  private final Bytes bytes;
  private final DecompressionGuard guard;
  private final MatContents contents = MatContents.empty();
  private final Map<Long, Node> byAddress = new HashMap<>();
  private int visited;

  private Mat73(Bytes bytes, DecompressionGuard guard) {
    this.bytes = bytes;
    this.guard = guard;
  }

  static MatContents contents(Bytes bytes, DecompressionGuard guard) {
    Mat73 file = new Mat73(bytes, guard);
    guard.count(bytes.name(), (double) bytes.size(), 0);
    return file.withHdf(
        root -> {
          file.visit(root, "", 0);
          return file.contents;
        });
  }

  private void visit(Group group, String path, int depth) {
    for (Node node : group) {
      if (!node.getName().startsWith("#")) {
        visit(node, path + node.getName(), "/" + node.getName(), depth);
      }
    }
  }

  private void visit(Node node, String name, String field, int depth) {
    Cancellation.check();
    if (depth > Limits.NESTING || ++visited > Limits.VARIABLES) {
      throw Mat5.tooIntricate(bytes);
    }
    // A link may lead to another file.
    if (node.isLink()) {
      return;
    }
    if (node instanceof Group inner) {
      visit(inner, name + "/", depth + 1);
    } else if (node instanceof Dataset dataset && dataset.getDataType() instanceof Reference) {
      follow(dataset, name, field, depth);
    } else if (node instanceof Dataset dataset && isNumeric(dataset)) {
      contents.arrays().add(array(dataset, name, ""));
    } else if (node instanceof Dataset dataset
        && dataset.getDataType() instanceof CompoundDataType pair
        && pair.getMembers().size() == 2
        && pair.getMembers().get(0).getName().matches("r|real")) {
      for (int part = 0; part < 2; part++) {
        contents
            .arrays()
            .add(
                array(
                    dataset,
                    Stored.parts(name, true).get(part),
                    pair.getMembers().get(part).getName()));
      }
    } else if (node instanceof Dataset dataset && isText(dataset)) {
      contents.addText(array(dataset, name, ""));
    }
  }

  /** A cell array, or one field of an array of structures, holds the addresses of its elements. */
  private void follow(Dataset references, String name, String field, int depth) {
    if (references.getSize() > Limits.VARIABLES) {
      throw Mat5.tooIntricate(bytes);
    }
    if (byAddress.isEmpty()
        && references.getHdfFile().getChild("#refs#") instanceof Group targets) {
      targets.getChildren().values().stream()
          .filter(node -> !node.isLink())
          .forEach(node -> byAddress.put(node.getAddress(), node));
    }
    boolean cells =
        references.getAttribute("MATLAB_class") != null || name.equals(field.substring(1));
    long[] addresses =
        references.isScalar()
            ? new long[] {(Long) references.getData()}
            : (long[]) references.getDataFlat();
    for (int i = 0; i < addresses.length; i++) {
      String owner = cells ? name : name.substring(0, name.length() - field.length());
      String element =
          owner + (cells || addresses.length > 1 ? "/" + (i + 1) : "") + (cells ? "" : field);
      Node target = byAddress.get(addresses[i]);
      if (target != null) {
        visit(target, element, "/" + element, depth + 1);
      }
    }
  }

  private static boolean isText(Dataset dataset) {
    Attribute kind = dataset.getAttribute("MATLAB_class");
    return kind != null && "char".equals(kind.getData());
  }

  private static boolean isNumeric(Dataset dataset) {
    Attribute kind = dataset.getAttribute("MATLAB_class");
    Class<?> type = dataset.getJavaType();
    return (kind == null || String.valueOf(kind.getData()).matches("double|single|u?int\\d+"))
        && (type.isPrimitive() || Number.class.isAssignableFrom(type));
  }

  /** The numbers of a dataset, or of one {@code member} of its records. */
  private MatArray array(Dataset dataset, String name, String member) {
    if (dataset.getAttribute("MATLAB_empty") != null || dataset.isEmpty()) {
      return new MatArray(name, 0, 0, new Spliced());
    }
    int[] sides = dataset.getDimensions();
    double count = 1;
    for (int side : sides) {
      count *= Integer.toUnsignedLong(side);
    }
    int size = Limits.samples(bytes.name(), count);
    guard.count(bytes.name(), 0, count * dataset.getDataType().getSize());
    // HDF5 lists the sides in the opposite order to MATLAB.
    int rows = sides.length == 0 ? 1 : Math.max(1, sides[sides.length - 1]);
    String path = dataset.getPath();
    return new MatArray(
        name, rows, size / rows, new Deferred(() -> load(name, path, member, size)));
  }

  private SampleSource load(String name, String path, String member, int size) {
    if (3.0 * size * Double.BYTES > (double) Runtime.getRuntime().maxMemory()) {
      throw new BadInputException(
          Quoting.quoted(name)
              + " in "
              + bytes.name()
              + " is too large to load, and MAT 7.3 is not read in parts. Save it with -v7, or"
              + " give Java more memory.");
    }
    double[] values =
        withHdf(
            root -> {
              Dataset dataset = root.getDatasetByPath(path);
              Object data = dataset.isScalar() ? dataset.getData() : dataset.getDataFlat();
              Object flat = data instanceof Map<?, ?> members ? members.get(member) : data;
              if (flat instanceof Number one) {
                return new double[] {one.doubleValue()};
              }
              if (flat instanceof double[] doubles && doubles.length == size) {
                return doubles;
              }
              double[] widened = new double[size];
              for (int i = 0; i < size; i++) {
                widened[i] = ((Number) Array.get(flat, i)).doubleValue();
              }
              return widened;
            });
    return (from, into, at, count) -> System.arraycopy(values, from, into, at, count);
  }

  private <T> T withHdf(Function<HdfFile, T> work) {
    return Hdf.with(bytes, "Save it with -v7.", work);
  }
}
