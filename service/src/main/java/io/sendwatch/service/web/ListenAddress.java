package io.sendwatch.service.web;

import io.sendwatch.core.SendwatchException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;

/**
 * Where the web server listens.
 *
 * @param port 0 for any free one
 */
public record ListenAddress(String host, int port) {

  /** Fails now, rather than after minutes of ingest, if the server could not listen here. */
  public void requireFree() {
    try {
      InetAddress address = InetAddress.getByName(host);
      // Port 0 is always free, so a failure with it is the host's.
      new ServerSocket(0, 1, address).close();
      requirePortFree(address);
    } catch (IOException e) {
      throw new SendwatchException(host + " is not an address of this machine. Check --host.", e);
    }
  }

  SendwatchException inUse(Exception cause) {
    return new SendwatchException(
        "Port "
            + port
            + " on "
            + host
            + " is in use or not allowed. Choose another with --port, or stop what is using it.",
        cause);
  }

  /** The page to open, given the port that was bound. */
  URI url(int boundPort) {
    String name = host.equals("0.0.0.0") || host.equals("::") ? "localhost" : host;
    return URI.create(
        "http://" + (name.matches("[^\\[]*:.*") ? "[" + name + "]" : name) + ":" + boundPort + "/");
  }

  private void requirePortFree(InetAddress address) {
    try {
      new ServerSocket(port, 1, address).close();
    } catch (IOException e) {
      throw inUse(e);
    }
  }
}
