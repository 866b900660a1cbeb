package org.cardseal.server;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.UnknownHostException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where the server listens.
 *
 * @param host as the operator gave it, in lower case and without brackets
 * @param address what that host resolved to, once, so that what is judged is what is bound
 * @param port 0 for any that is free
 */
public record ListenAddress(String host, InetAddress address, int port) {
  private static final int LAST_PORT = 65_535;
  private static final int FIRST_UNPRIVILEGED_PORT = 1024;
  private static final String IPV6 = "[0-9a-f]*:[0-9a-f]*:[0-9a-f:.]*(?:%[\\w.-]+)?";

  /**
   * A name's last label starts with a letter, as Java would take "8443" or "10.1" for addresses.
   */
  private static final String NAME_OR_IPV4 =
      "(?:[\\w-]+\\.)*[a-z][\\w-]*|(?:[0-9]{1,3}\\.){3}[0-9]{1,3}";

  private static final Pattern WITH_ANY_PORT =
      Pattern.compile("(?:\\[(" + IPV6 + ")]|(" + NAME_OR_IPV4 + "|))(?::([0-9]{1,5}))?");

  /** The longest DNS name, and a port. */
  private static final int MAX_LENGTH = 259;

  public static ListenAddress loopback(int port) throws IOException {
    return parse("127.0.0.1", port);
  }

  /**
   * Reads {@code host}, {@code host:port}, {@code ::1}, {@code [::1]:port} or, for every address of
   * this computer, {@code :port}.
   *
   * @param port counts if the text has none
   */
  public static ListenAddress parse(String text, int port) throws IOException {
    if (port < 0 || port > LAST_PORT) {
      throw new IOException("--port must be from 0 to " + LAST_PORT);
    }
    String given = text.strip().toLowerCase(Locale.ROOT);
    Matcher parts = WITH_ANY_PORT.matcher(given.matches(IPV6) ? "[" + given + "]" : given);
    if (given.isEmpty() || given.length() > MAX_LENGTH || !parts.matches()) {
      throw new IOException(
          "--listen must be a host or an address, with or without a port, such as"
              + " cards.example.org, 0.0.0.0:8443 or [::1]:8443");
    }
    int chosen = parts.group(3) == null ? port : Integer.parseInt(parts.group(3));
    if (chosen > LAST_PORT) {
      throw new IOException("the port of --listen must be from 0 to " + LAST_PORT);
    }
    String named = parts.group(1) != null ? parts.group(1) : parts.group(2);
    String host = named.isEmpty() ? "0.0.0.0" : named;
    try {
      return new ListenAddress(host, InetAddress.getByName(host), chosen);
    } catch (UnknownHostException e) {
      throw new IOException("--listen names " + host + ", for which no address is found", e);
    }
  }

  public boolean isLoopback() {
    return address.isLoopbackAddress();
  }

  /** The address as a URL has it. */
  String literal() {
    return inUrl(address.getHostAddress());
  }

  InetSocketAddress socket() {
    return InetSocketAddress.createUnresolved(address.getHostAddress(), port);
  }

  /** Says why this could not be bound. The system's own words depend on its language. */
  IOException refusal(IOException failure) throws IOException {
    if (!isLoopback()
        && !address.isAnyLocalAddress()
        && NetworkInterface.getByInetAddress(address) == null) {
      return new IOException(literal() + " is not an address of this computer", failure);
    } else if (port == 0 || !(failure.getCause() instanceof BindException)) {
      return new IOException("this computer cannot listen at " + literal(), failure);
    }
    String reason =
        port < FIRST_UNPRIVILEGED_PORT
            ? ", as it is in use or needs an administrator's rights"
            : "";
    return new IOException(
        "port " + port + " cannot be used" + reason + ": choose another with --port", failure);
  }

  /** A host as a URL has it. */
  static String inUrl(String host) {
    return host.equals("0:0:0:0:0:0:0:1") ? "[::1]" : host.contains(":") ? "[" + host + "]" : host;
  }

  /** Whether a host, with or without brackets, is a name and not an address. */
  static boolean isName(String host) {
    return !host.contains(":") && !host.matches("[0-9.]+");
  }
}
