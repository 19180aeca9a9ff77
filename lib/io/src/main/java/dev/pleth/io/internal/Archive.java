package dev.pleth.io.internal;

import dev.pleth.core.BadInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * A zip archive. A member is unpacked through the guard into scratch space, so its name is never a
 * path on disk.
 */
public final class Archive {
  private final Bytes bytes;
  private final DecompressionGuard guard;
  private final List<String> members;

  /** Opens the archive, or refuses a damaged one. */
  public Archive(Bytes bytes, DecompressionGuard guard) {
    this.bytes = bytes;
    this.guard = guard;
    this.members = members(bytes);
    if (members.isEmpty()) {
      throw bytes.damaged("its zip is cut short, corrupt or empty");
    }
    guard.count(bytes.name(), (double) bytes.size(), 0);
  }

  /** Whether these are the bytes of a zip archive. */
  public static boolean isZip(Bytes bytes) {
    return bytes.has(0, "PK\3\4");
  }

  /** The paths of an archive's files, less hidden ones. Any other or damaged file has none. */
  public static List<String> members(Bytes bytes) {
    if (!isZip(bytes)) {
      return List.of();
    }
    try (ZipFile zip = open(bytes)) {
      if (zip.size() > Limits.VARIABLES) {
        throw new BadInputException(
            bytes.name() + " holds over " + Limits.VARIABLES + " files. Unpack it first.");
      }
      return zip.stream()
          .filter(entry -> !entry.isDirectory())
          .map(ZipEntry::getName)
          .filter(path -> !fileName(path).startsWith(".") && !path.startsWith("__MACOSX/"))
          .toList();
    } catch (IOException | IllegalArgumentException e) {
      return List.of();
    }
  }

  /** The paths of its files, in the order stored. */
  public List<String> members() {
    return members;
  }

  private static ZipFile open(Bytes bytes) throws IOException {
    return new ZipFile(bytes.asFile().toFile(), StandardCharsets.ISO_8859_1);
  }

  /** The last part of a member's path. */
  public static String fileName(String member) {
    return member.substring(Math.max(member.lastIndexOf('/'), member.lastIndexOf('\\')) + 1);
  }

  /** One of the {@link #members()}, with its checksum verified. */
  public Bytes unpack(String member) {
    String name = Quoting.printable(fileName(member));
    try (ZipFile zip = open(bytes)) {
      ZipEntry entry = Objects.requireNonNull(zip.getEntry(member));
      CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
      Bytes unpacked = Scratch.of(name, guard.counted(bytes.name(), in, () -> 0), entry.getSize());
      if (in.getChecksum().getValue() != entry.getCrc()) {
        throw bytes.damaged("the checksum of " + Quoting.quoted(name) + " is wrong");
      }
      return unpacked;
    } catch (IOException | IllegalArgumentException e) {
      throw bytes.damaged(Quoting.quoted(name) + " in it is cut short, corrupt or encrypted");
    }
  }

  /** The folder that holds a member. */
  public Folder folderOf(String member) {
    String prefix = member.substring(0, member.length() - fileName(member).length());
    return new Folder() {
      @Override
      public Optional<Bytes> open(String name) {
        return Optional.of(prefix + name).filter(members::contains).map(Archive.this::unpack);
      }

      @Override
      public List<String> names() {
        return members.stream()
            .filter(path -> path.equals(prefix + fileName(path)))
            .map(Archive::fileName)
            .sorted()
            .toList();
      }

      @Override
      public Optional<Folder> parent() {
        return prefix.isEmpty()
            ? Optional.empty()
            : Optional.of(folderOf(prefix.substring(0, prefix.length() - 1)));
      }
    };
  }
}
