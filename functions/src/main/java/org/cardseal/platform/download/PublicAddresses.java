package org.cardseal.platform.download;

import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * Tells the public internet from everything that a URL in someone else's document must not reach.
 * The ranges are those of IANA's registries of special-purpose addresses (RFC 6890).
 */
final class PublicAddresses {
  private static final List<Range> SPECIAL_V4 =
      List.of(
          new Range("00000000", 8), // 0.0.0.0: this network
          new Range("0a000000", 8), // 10.0.0.0: private
          new Range("64400000", 10), // 100.64.0.0: carriers' NAT
          new Range("7f000000", 8), // 127.0.0.0: loopback
          new Range("a9fe0000", 16), // 169.254.0.0: link-local, where clouds keep credentials
          new Range("ac100000", 12), // 172.16.0.0: private
          new Range("c0000000", 24), // 192.0.0.0: protocols' own
          new Range("c0000200", 24), // 192.0.2.0: documentation
          new Range("c0586300", 24), // 192.88.99.0: 6to4 relays
          new Range("c0a80000", 16), // 192.168.0.0: private
          new Range("c6120000", 15), // 198.18.0.0: benchmarks
          new Range("c6336400", 24), // 198.51.100.0: documentation
          new Range("cb007100", 24), // 203.0.113.0: documentation
          new Range("e0000000", 3)); // 224.0.0.0: multicast, reserved and broadcast

  /** 2000::/3. Mapped, NAT64, unique-local and link-local addresses all lie outside it. */
  private static final Range GLOBAL_V6 = new Range("20000000", 3);

  private static final List<Range> SPECIAL_V6 =
      List.of(
          new Range("20010000", 23), // protocols' own, among them Teredo
          new Range("20010db8", 32), // documentation
          new Range("20020000", 16), // 6to4, which wraps any IPv4 address
          new Range("3fff0000", 20)); // documentation

  /** The addresses that start with the first {@code bits} of these four bytes. */
  private record Range(String hex, int bits) {
    boolean contains(byte[] address) {
      int difference = ByteBuffer.wrap(address).getInt() ^ Integer.parseUnsignedInt(hex, 16);
      return Integer.numberOfLeadingZeros(difference) >= bits;
    }
  }

  private PublicAddresses() {}

  /** Whether a download may come from {@code address}. Only loopback may go without TLS. */
  static boolean admits(InetAddress address, boolean loopbackAllowed, boolean lacksNeededTls) {
    return address.isLoopbackAddress()
        ? loopbackAllowed
        : !lacksNeededTls && isPublic(address.getAddress());
  }

  private static boolean isPublic(byte[] address) {
    return address.length == 4
        ? SPECIAL_V4.stream().noneMatch(range -> range.contains(address))
        : GLOBAL_V6.contains(address)
            && SPECIAL_V6.stream().noneMatch(range -> range.contains(address));
  }
}
