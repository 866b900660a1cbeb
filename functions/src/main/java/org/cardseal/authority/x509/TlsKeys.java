package org.cardseal.authority.x509;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;

/** Hands a key in memory to Java's TLS. */
public final class TlsKeys {
  private TlsKeys() {}

  /** What presents {@code key} in a handshake. The chain starts with its own certificate. */
  public static KeyManager[] managers(PrivateKey key, Certificate[] chain)
      throws GeneralSecurityException, IOException {
    // The store lives only in memory, so its password protects nothing.
    char[] password = "memory".toCharArray();
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    store.setKeyEntry("tls", key, password, chain);
    KeyManagerFactory factory =
        KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    factory.init(store, password);
    return factory.getKeyManagers();
  }
}
