package org.cardseal.authority.keys;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardseal.authority.csc.ProviderSeals;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.Algorithm;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.ports.DerSignature;
import org.cardseal.platform.ports.SealUnavailableException;

/** Messages for an adopted key to sign. No signature is used unless it fits its message and key. */
final class CheckedSignatures implements ProviderSeals.SignatureCheck {
  private final JvmCrypto crypto = new JvmCrypto();
  private final Bytes publicKey;
  private final List<Bytes> messages;

  CheckedSignatures(Bytes publicKey, List<Bytes> messages) {
    this.publicKey = publicKey;
    this.messages = messages;
  }

  @Override
  public Bytes publicKey() {
    return publicKey;
  }

  @Override
  public List<Bytes> digests() {
    return messages.stream().map(JvmCrypto::digest).toList();
  }

  @Override
  public List<Bytes> checked(List<Bytes> signatures) {
    return IntStream.range(0, signatures.size())
        .mapToObj(i -> checked(messages.get(i), signatures.get(i)))
        .toList();
  }

  /** The encoding is not laid down, and DER can have 64 bytes too, so both are tried. */
  private Bytes checked(Bytes message, Bytes signature) {
    return Stream.concat(DerSignature.toPlain(signature).stream(), Stream.of(signature))
        .filter(plain -> crypto.verify(Algorithm.ECDSA, publicKey, message, plain))
        .findFirst()
        .orElseThrow(
            () ->
                new SealUnavailableException(
                    Coded.of(
                        "signature-does-not-fit",
                        "a signature came back that does not fit the seal's certificate")));
  }
}
