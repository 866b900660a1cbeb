package org.cardseal.browser;

import java.io.IOException;
import java.util.Set;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.Algorithm;
import org.cardseal.crypto.Crypto;
import org.cardseal.trust.TrustCache;
import org.cardseal.trust.TrustSource;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.typedarrays.Int8Array;

/**
 * Gives the verifier the browser's cryptography, storage and network. Each {@code await} is an
 * {@code @Async} call: TeaVM suspends the Java code until the promise settles.
 */
final class Browser implements Crypto, TrustCache, TrustSource {
  private final Host host;

  Browser(Host host) {
    this.host = host;
  }

  static Bytes bytes(Int8Array array) {
    return Bytes.of(array.toJavaArray());
  }

  static Int8Array array(Bytes bytes) {
    return Int8Array.fromJavaArray(bytes.toArray());
  }

  @Override
  public Bytes sha256(Bytes message) {
    return bytes(host.sha256(array(message)).await());
  }

  @Override
  public boolean verify(Algorithm algorithm, Bytes publicKey, Bytes message, Bytes signature) {
    return host.verify(algorithm.name(), array(publicKey), array(message), array(signature))
        .await()
        .booleanValue();
  }

  @Override
  public Bytes fetch(String path, int limit) throws IOException {
    Int8Array content = host.download(path, limit).await();
    if (content == null) {
      throw new IOException(path + " did not arrive");
    }
    return bytes(content);
  }

  @Override
  public @Nullable Bytes get(String name) {
    Int8Array content = host.get(name).await();
    return content == null ? null : bytes(content);
  }

  @Override
  public void put(String name, Bytes content) {
    host.put(name, array(content)).await();
  }

  @Override
  public void retain(Set<String> names) {
    host.retain(names.toArray(new String[0])).await();
  }
}
