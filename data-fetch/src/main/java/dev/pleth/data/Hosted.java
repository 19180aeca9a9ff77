package dev.pleth.data;

import java.net.URI;
import java.util.List;

/** A cohort that can be downloaded. */
interface Hosted extends Dataset {
  /**
   * A file on the host.
   *
   * @param path where it goes in the cohort's folder, with slashes
   * @param algorithm the checksum's, as {@link java.security.MessageDigest} names it
   */
  record RemoteFile(String path, URI address, String algorithm, String checksum) {}

  /** The publisher's address, ending in a slash. */
  URI home();

  String terms();

  /** The address of the list of files. */
  URI listing(URI site);

  /** The files in that list that Pleth uses. Any other name is passed over. */
  List<RemoteFile> files(String listing, URI site);
}
