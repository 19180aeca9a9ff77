package dev.pleth.data;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Notices;
import dev.pleth.core.PlethException;
import dev.pleth.data.Hosted.RemoteFile;
import dev.pleth.internal.AtomicFile;
import dev.pleth.internal.Parallel;
import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * Brings a cohort's folder up to its host's list. A file appears only once its checksum is right.
 */
record Fetch(Cache cache, Http http) {
  /** Where unfinished downloads wait, inside the cohort's folder. */
  static final String UNFINISHED = ".unfinished";

  private static final int CONNECTIONS = 4;

  void run(Hosted dataset, URI mirror) {
    if (!Http.isWeb(mirror)) {
      throw new BadInputException(
          mirror + " is not a web address. Give one that starts with https://.");
    }
    URI site = mirror.toString().endsWith("/") ? mirror : URI.create(mirror + "/");
    Notices.info(dataset.title() + " terms: " + dataset.terms());
    Notices.info("Cite: " + dataset.citation());
    Path folder = cache.folder(dataset);
    if (!Files.isWritable(folder) && dataset.records(folder).size() == dataset.ids().size()) {
      Notices.info(dataset.title() + " is already in " + folder + ", which is read-only.");
      return;
    }
    try (FileChannel lock =
        FileChannel.open(
            Files.createDirectories(folder.resolve(UNFINISHED)).resolve("lock"),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE)) {
      if (!tryLock(lock)) {
        throw new PlethException(
            "Another fetch is writing to " + folder + ". Wait for it to finish.");
      }
      cache.mark(dataset);
      List<RemoteFile> files = list(dataset, site, folder);
      long fetched =
          Parallel.map(
                  "Fetching " + dataset.title(), CONNECTIONS, files, file -> bring(file, folder))
              .stream()
              .filter(wasMissing -> wasMissing)
              .count();
      for (RemoteFile file : files) {
        if (file.path().endsWith(".zip")) {
          unpack(folder.resolve(file.path()), dataset.archived(), folder);
        }
      }
      Notices.info(
          dataset.title()
              + " is in "
              + folder
              + ": "
              + files.size()
              + " files verified, "
              + fetched
              + " downloaded.");
    } catch (IOException e) {
      throw unwritable(folder, e);
    }
  }

  private static boolean tryLock(FileChannel lock) throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException heldByThisProcess) {
      return false;
    }
  }

  private List<RemoteFile> list(Hosted dataset, URI site, Path folder) throws IOException {
    Path listing = folder.resolve(UNFINISHED).resolve("listing");
    Files.deleteIfExists(listing);
    http.download(dataset.listing(site), listing);
    String text = new String(Files.readAllBytes(listing), StandardCharsets.UTF_8);
    Files.delete(listing);
    Map<String, RemoteFile> byPath = new LinkedHashMap<>();
    dataset.files(text, site).forEach(file -> byPath.putIfAbsent(file.path(), file));
    if (byPath.keySet().stream().allMatch(path -> path.matches("README.*|LICENSE"))) {
      throw new PlethException(
          dataset.listing(site)
              + " lists no files of "
              + dataset.title()
              + ". If the network has a sign-in page, sign in; if the data has moved, name its address with --from.");
    }
    return List.copyOf(byPath.values());
  }

  /** Returns whether the file had to be downloaded. */
  private boolean bring(RemoteFile file, Path folder) {
    Path target = folder.resolve(file.path());
    Path draft = folder.resolve(UNFINISHED).resolve(file.path().replace('/', '_'));
    try {
      if (isIntact(target, file)) {
        return false;
      }
      // The second try starts afresh, in case the first resumed from bad bytes.
      for (int attempt = 0; attempt < 2; attempt++) {
        http.download(file.address(), draft);
        if (isIntact(draft, file)) {
          Files.createDirectories(target.resolveSibling(".").normalize());
          Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
          return true;
        }
        Files.delete(draft);
      }
    } catch (IOException e) {
      throw unwritable(folder, e);
    }
    throw new PlethException(
        file.path()
            + " arrived twice with the wrong checksum, and was not kept. Fetch again later.");
  }

  /** Only known names are written, so an archive can't reach outside the folder. */
  private static void unpack(Path archive, Set<String> wanted, Path folder) throws IOException {
    try (ZipFile zip = new ZipFile(archive.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        String name = entry.getName().substring(entry.getName().lastIndexOf('/') + 1);
        if (wanted.contains(name)) {
          AtomicFile.write(folder.resolve(name), out -> zip.getInputStream(entry).transferTo(out));
        }
      }
    } catch (ZipException e) {
      throw new PlethException(archive + " is not a zip archive. Fetch from another mirror.", e);
    }
  }

  private static boolean isIntact(Path path, RemoteFile file) throws IOException {
    try {
      boolean blob = file.algorithm().equals(Hosted.GIT_BLOB);
      MessageDigest digest = MessageDigest.getInstance(blob ? "SHA-1" : file.algorithm());
      if (!Files.isRegularFile(path)) {
        return false;
      }
      if (blob) {
        digest.update(("blob " + Files.size(path) + "\0").getBytes(StandardCharsets.US_ASCII));
      }
      return HexFormat.of()
          .formatHex(digest.digest(Files.readAllBytes(path)))
          .equalsIgnoreCase(file.checksum());
    } catch (NoSuchAlgorithmException e) {
      throw new PlethException(
          "The host gives no usable checksum for " + file.path() + ", so it is not downloaded.", e);
    }
  }

  private static PlethException unwritable(Path folder, IOException cause) {
    return new PlethException(
        "Can't write in " + folder + ". Set PLETH_DATA to a writable folder with free space.",
        cause);
  }
}
