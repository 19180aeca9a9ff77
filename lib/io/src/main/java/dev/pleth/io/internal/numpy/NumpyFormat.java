package dev.pleth.io.internal.numpy;

import dev.pleth.core.BadInputException;
import dev.pleth.io.internal.Archive;
import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.Quoting;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.columns.ColumnarFormat;
import dev.pleth.io.internal.columns.Stored;
import dev.pleth.io.internal.mat.MatArray;
import dev.pleth.io.internal.mat.MatContents;
import dev.pleth.io.internal.mat.MatReader;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** NumPy's .npy, and the .npz that is a zip of them. Their arrays are read as a MAT file's are. */
public final class NumpyFormat implements ColumnarFormat {
  @Override
  public String name() {
    return "NumPy";
  }

  @Override
  public Match match(Bytes bytes, Reading reading) {
    List<String> members = Archive.members(bytes);
    boolean npz = !members.isEmpty() && members.stream().allMatch(path -> path.endsWith(".npy"));
    return Match.DEVICE.when(npz || bytes.has(0, Npy.MAGIC));
  }

  @Override
  public void read(Bytes bytes, Reading reading) {
    MatContents contents = MatContents.empty();
    List<MatArray> arrays = contents.arrays();
    List<String> refusals = new ArrayList<>();
    if (Archive.isZip(bytes)) {
      Archive archive = new Archive(bytes, reading.guard());
      for (String member : archive.members()) {
        String name = Quoting.label(member.substring(0, member.length() - ".npy".length()));
        arrays.addAll(
            new Npy(archive.unpack(member).buffered(), name, contents.texts(), refusals, reading)
                .arrays());
      }
    } else {
      arrays.addAll(new Npy(bytes, "", contents.texts(), refusals, reading).arrays());
    }
    if (!refusals.isEmpty() && arrays.stream().allMatch(array -> array.length() < 2)) {
      throw new BadInputException(
          refusals.get(0) + " Save the samples as a plain array of numbers, with numpy.save.");
    }
    refusals.forEach(refusal -> reading.warn(refusal + " That is left out."));
    MatReader.read(contents, reading);
  }

  @Override
  public String extension() {
    return "npz";
  }

  @Override
  public boolean isTable() {
    return false;
  }

  @Override
  public void write(List<List<Stored>> groups, List<Stored> about, OutputStream out)
      throws IOException {
    NpzWriter.write(groups.stream().flatMap(List::stream).toList(), about, out);
  }
}
