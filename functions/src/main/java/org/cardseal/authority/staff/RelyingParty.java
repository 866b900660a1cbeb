package org.cardseal.authority.staff;

import java.net.URI;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * The site, as WebAuthn knows it. It comes from the site's own address, and never from a request.
 *
 * @param host the relying party's identifier, to which a passkey is bound
 * @param console the address at which passkeys work
 */
public record RelyingParty(String host, String origin, String console) {
  private static final String LOCALHOST = "localhost";
  private static final Set<String> LOOPBACK = Set.of("127.0.0.1", "[::1]");

  /** Empty where browsers allow no passkey: at an IP address, or on another machine without TLS. */
  public static Optional<RelyingParty> at(String siteUrl) {
    URI url = URI.create(siteUrl);
    boolean secure = "https".equalsIgnoreCase(url.getScheme());
    String named = Objects.toString(url.getHost(), "").toLowerCase(Locale.ROOT);
    String host = !secure && LOOPBACK.contains(named) ? LOCALHOST : named;
    if (host.matches("[0-9.]*|\\[.*") || !(secure || host.equals(LOCALHOST))) {
      return Optional.empty();
    }
    boolean usualPort = url.getPort() == -1 || url.getPort() == (secure ? 443 : 80);
    String origin =
        (secure ? "https://" : "http://") + host + (usualPort ? "" : ":" + url.getPort());
    String path = url.getRawPath().endsWith("/") ? url.getRawPath() : url.getRawPath() + "/";
    return Optional.of(new RelyingParty(host, origin, origin + path + "console/"));
  }
}
