package org.cardseal.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.UUID;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.Algorithm;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.Keys;
import org.cardseal.platform.ports.UnavailableException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

interface KeysContract {
  Backend backend();

  @ParameterizedTest
  @CsvSource({"P256, ECDSA, 64", "RSA_3072, RSA_PSS, 384", "RSA_3072, RSA_PKCS1, 384"})
  default void signatureVerifiesOverItsMessageAlone(
      Keys.Kind kind, Algorithm algorithm, int length) {
    Keys keys = backend().keys();
    String id = keys.create(Keys.Purpose.SEAL, kind);
    // Longer than the 4,096 bytes that KMS takes unhashed.
    Bytes message = Bytes.utf8("specimen".repeat(1000));

    Bytes signature = keys.sealer(id, algorithm).sign(message);

    assertThat(signature.length()).isEqualTo(length);
    assertThat(new JvmCrypto().verify(algorithm, keys.publicKey(id), message, signature)).isTrue();
    assertThat(
            new JvmCrypto().verify(algorithm, keys.publicKey(id), Bytes.utf8("other"), signature))
        .isFalse();
  }

  @Test
  default void onlyAKeyThatWasMadeIsUsable() {
    Keys keys = backend().keys();
    assertThat(keys.isUsable(keys.create(Keys.Purpose.SEAL, Keys.Kind.P256))).isTrue();
    assertThat(keys.isUsable("00000000-0000-4000-8000-000000000000")).isFalse();
  }

  @Test
  default void eachKeyIsNew() {
    Keys keys = backend().keys();

    assertThat(keys.publicKey(keys.create(Keys.Purpose.PUBLISH, Keys.Kind.P256)))
        .isNotEqualTo(keys.publicKey(keys.create(Keys.Purpose.PUBLISH, Keys.Kind.P256)));
  }

  @Test
  default void unknownKeyIsUnavailable() {
    Keys keys = backend().keys();
    String id = UUID.randomUUID().toString();

    assertThatThrownBy(() -> keys.publicKey(id)).isInstanceOf(UnavailableException.class);
    assertThatThrownBy(() -> keys.sign(id, Algorithm.ECDSA, JvmCrypto.digest(Bytes.EMPTY)))
        .isInstanceOf(UnavailableException.class);
  }
}
