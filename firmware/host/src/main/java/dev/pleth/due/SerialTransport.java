package dev.pleth.due;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import dev.pleth.core.BadInputException;
import dev.pleth.core.PlethException;
import java.io.File;
import java.util.concurrent.locks.LockSupport;

/** A serial port. */
final class SerialTransport implements Transport {
  private static final int BAUD = 115_200;

  /** Opening a Due's port at this rate erases its flash. */
  private static final int ERASING_BAUD = 1200;

  /** The port's own timeouts come in tenths of a second, so short waits poll. */
  private static final long POLL_NANOS = 200_000;

  private static final int PORT_TIMEOUT_MILLIS = 100;
  private static final int EPERM = 1;
  private static final int ENOENT = 2;
  private static final int EAGAIN = 11;
  private static final int EACCES = 13;
  private static final int EBUSY = 16;
  private static final int EAGAIN_ON_MACOS = 35;
  private static final int WINDOWS_ACCESS_DENIED = 5;

  private final SerialPort port;
  private final String name;

  private SerialTransport(String name, int baud, boolean shared) {
    this.name = name;
    try {
      port = SerialPort.getCommPort(name);
    } catch (SerialPortInvalidPortException e) {
      throw refusal(name, ENOENT, false);
    }
    port.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
    port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, PORT_TIMEOUT_MILLIS, 0);
    if (shared) {
      port.disableExclusiveLock();
    }
    if (!port.openPort(0)) {
      boolean windows = isWindows();
      int code = port.getLastErrorCode();
      // jSerialComm reports a port that this process already holds as missing.
      boolean heldHere = !windows && code == ENOENT && new File(port.getSystemPortPath()).exists();
      throw refusal(name, heldHere ? EBUSY : code, windows);
    }
  }

  static SerialTransport open(String name) {
    return new SerialTransport(name, BAUD, false);
  }

  /** Opens a port so that another program may open it too, which Windows never allows. */
  static SerialTransport openShared(String name) {
    return new SerialTransport(name, BAUD, !isWindows());
  }

  static boolean isWindows() {
    return System.getProperty("os.name", "").startsWith("Windows");
  }

  /** Opens another device's port. The one rate that would erase a Due is refused. */
  static SerialTransport open(String name, int baud) {
    if (baud <= 0 || baud == ERASING_BAUD) {
      throw new BadInputException(
          "A port can't be opened at %s baud%s. Give the sketch's rate, such as 115200."
              .formatted(baud, baud > 0 ? ", which erases a Due and resets other Arduinos" : ""));
    }
    return new SerialTransport(name, baud, false);
  }

  /** Erases the Due's flash, and leaves it in its bootloader. */
  static void eraseDue(String name) {
    try (SerialTransport wire = new SerialTransport(name, ERASING_BAUD, false)) {
      wire.port.clearDTR();
    }
  }

  /** What the system's error code for a failed opening means to the user. */
  static PlethException refusal(String name, int code, boolean windows) {
    if (code == ENOENT) {
      return new BadInputException(
          "There is no port " + name + ". Plug the board in, and see: pleth due ports");
    }
    if (windows
        ? code == WINDOWS_ACCESS_DENIED
        : code == EAGAIN || code == EBUSY || code == EAGAIN_ON_MACOS) {
      return new PlethException(
          name + " is busy. Close the Serial Monitor, or stop the other notebook that has it.");
    }
    if (!windows && (code == EACCES || code == EPERM)) {
      return new PlethException(
          "You have no permission to open "
              + name
              + ". Join the group that owns it, as with: sudo usermod -aG dialout $USER"
              + " (uucp on Arch). Then log in again.");
    }
    return new PlethException(
        "Can't open %s as a serial port (system error %s). See: pleth due ports"
            .formatted(name, code));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public void write(byte[] bytes) {
    // A short write is one more damaged frame, and is retried as such.
    checked(port.writeBytes(bytes, bytes.length));
  }

  @Override
  public int read(byte[] into, long millis) {
    if (millis < PORT_TIMEOUT_MILLIS && checked(port.bytesAvailable()) == 0) {
      LockSupport.parkNanos(POLL_NANOS);
      return 0;
    }
    return checked(port.readBytes(into, into.length));
  }

  private int checked(int count) {
    if (count < 0) {
      throw new PlethException(
          "The connection to " + name + " is lost. Check the USB cable, then connect again.");
    }
    return count;
  }

  @Override
  public void close() {
    port.closePort();
  }
}
