package org.cardseal.platform.download;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Map;
import org.bouncycastle.asn1.ASN1OctetString;
import org.bouncycastle.asn1.x509.GeneralName;
import org.cardseal.platform.ports.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The addresses here are only numbers: nothing is looked up, and nothing is connected to. */
class PublicAddressesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.0.0.0",
        "10.255.255.255",
        "100.64.0.0",
        "100.127.255.255",
        "169.254.0.1",
        "172.16.0.0",
        "172.31.255.255",
        "192.0.0.1",
        "192.0.2.1",
        "192.88.99.1",
        "192.168.1.1",
        "198.19.0.1",
        "198.51.100.1",
        "203.0.113.1",
        "224.0.0.1",
        "255.255.255.255",
        "::",
        "fd00::1",
        "fe80::1",
        "ff02::1",
        "::ffff:10.0.0.1",
        "::10.0.0.1",
        "64:ff9b::a00:1",
        "2001::1",
        "2001:db8::1",
        "2002:a00:1::1",
        "3fff::1"
      })
  void specialAddressIsRefusedEvenWhereLoopbackIsAllowed(String literal) throws Exception {
    assertThat(admits(literal, true, false)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "9.255.255.255",
        "11.0.0.0",
        "100.128.0.0",
        "172.15.255.255",
        "172.32.0.0",
        "223.255.255.255",
        "2001:200::1",
        "2a00::1"
      })
  void publicAddressIsAdmittedOnlyWithTls(String literal) throws Exception {
    assertThat(admits(literal, false, false)).isTrue();
    assertThat(admits(literal, true, true)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"127.0.0.1", "127.9.9.9", "::1", "::ffff:127.0.0.1"})
  void loopbackIsAdmittedOnlyByTheSetting(String literal) throws Exception {
    assertThat(admits(literal, false, false)).isFalse();
    assertThat(admits(literal, true, true)).isTrue();
  }

  @Test
  void loopbackIsOffUnlessTheSettingSaysTrue() {
    assertThat(Fetcher.allowsLoopback(new Settings(Map.of()))).isFalse();
    assertThatThrownBy(
            () -> Fetcher.allowsLoopback(new Settings(Map.of("CARDSEAL_ALLOW_LOOPBACK", "yes"))))
        .hasMessageContaining("true or false");
  }

  private static boolean admits(String literal, boolean loopbackAllowed, boolean lacksTls)
      throws UnknownHostException {
    byte[] octets =
        ASN1OctetString.getInstance(new GeneralName(GeneralName.iPAddress, literal).getName())
            .getOctets();
    return PublicAddresses.admits(InetAddress.getByAddress(octets), loopbackAllowed, lacksTls);
  }
}
