package dev.pleth.data;

import java.net.URI;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A cohort that can be downloaded. */
interface Hosted extends Dataset {
  String ODC_BY =
      "Open Data Commons Attribution License (ODC-By): free to use and share, with credit.";

  /** Git's name for a file's content: the SHA-1 of its length and its bytes. */
  String GIT_BLOB = "git-blob";

  /**
   * A file on the host.
   *
   * @param path where it goes in the cohort's folder, with slashes
   * @param algorithm the checksum's, as {@link java.security.MessageDigest} names it, or {@link
   *     #GIT_BLOB}
   */
  record RemoteFile(String path, URI address, String algorithm, String checksum) {}

  /** The publisher's address, ending in a slash. */
  URI home();

  String terms();

  /** The address of the list of files. */
  URI listing(URI site);

  /** The files in that list that Pleth uses. Any other name is passed over. */
  List<RemoteFile> files(String listing, URI site);

  /** The files to take out of any zip archives that were downloaded, by their bare names. */
  default Set<String> archived() {
    return Set.of();
  }

  /** The files in a list as sha256sum writes it whose paths match the pattern {@code wanted}. */
  static List<RemoteFile> sha256Sums(String listing, URI site, String wanted) {
    Pattern line = Pattern.compile("(\\p{XDigit}{64}) [ *]?(" + wanted + ")");
    return listing
        .lines()
        .map(text -> line.matcher(text.strip()))
        .filter(Matcher::matches)
        .map(m -> new RemoteFile(m.group(2), site.resolve(m.group(2)), "SHA-256", m.group(1)))
        .toList();
  }
}
