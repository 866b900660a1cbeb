package org.cardseal.aws;

import java.util.Locale;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.Algorithm;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.ports.DerSignature;
import org.cardseal.platform.ports.Keys;
import org.cardseal.platform.ports.UnavailableException;
import org.cardseal.trust.TrustException.Kind;
import software.amazon.awssdk.core.SdkBytes;
import software.amazon.awssdk.services.kms.KmsClient;
import software.amazon.awssdk.services.kms.model.CreateKeyRequest;
import software.amazon.awssdk.services.kms.model.DisabledException;
import software.amazon.awssdk.services.kms.model.KeySpec;
import software.amazon.awssdk.services.kms.model.KeyUsageType;
import software.amazon.awssdk.services.kms.model.KmsException;
import software.amazon.awssdk.services.kms.model.KmsInvalidStateException;
import software.amazon.awssdk.services.kms.model.MessageType;
import software.amazon.awssdk.services.kms.model.NotFoundException;
import software.amazon.awssdk.services.kms.model.SignRequest;
import software.amazon.awssdk.services.kms.model.SigningAlgorithmSpec;
import software.amazon.awssdk.services.kms.model.Tag;
import software.amazon.awssdk.utils.Lazy;

/**
 * Keys in KMS. Each is tagged {@code cardseal:PURPOSE} with its stack's name, and the functions'
 * policies go by that tag, so that they cover keys made after deployment.
 */
final class KmsKeys implements Keys {

  private static final String SIGNING = "signing in KMS";
  private static final String DENIED = "AccessDeniedException";

  private final Lazy<KmsClient> kms;
  private final String stack;

  KmsKeys(Lazy<KmsClient> kms, String stack) {
    this.kms = kms;
    this.stack = stack;
  }

  @Override
  public String create(Purpose purpose, Kind kind) {
    String label = purpose.name().toLowerCase(Locale.ROOT);
    CreateKeyRequest request =
        CreateKeyRequest.builder()
            .description("Cardseal " + stack + ": " + label)
            .keyUsage(KeyUsageType.SIGN_VERIFY)
            .keySpec(
                switch (kind) {
                  case P256 -> KeySpec.ECC_NIST_P256;
                  case RSA_3072 -> KeySpec.RSA_3072;
                })
            .tags(Tag.builder().tagKey("cardseal:" + label).tagValue(stack).build())
            .build();
    return Calls.make(
        "making a key in KMS", () -> kms.getValue().createKey(request).keyMetadata().keyId());
  }

  /**
   * KMS refuses the public key of an unusable key, and every role that makes keys may ask for that.
   */
  @Override
  public boolean isUsable(String keyId) {
    // An authority that has moved here still names keys of its earlier store.
    if (!keyId.matches("[0-9a-f-]{36}")) {
      return false;
    }
    try {
      publicKey(keyId);
      return true;
    } catch (UnavailableException e) {
      Throwable cause = e.getCause();
      if (cause instanceof NotFoundException
          || cause instanceof DisabledException
          || cause instanceof KmsInvalidStateException) {
        return false;
      }
      throw e;
    }
  }

  @Override
  public Bytes publicKey(String keyId) {
    return Calls.make(
        "reading a public key from KMS",
        () ->
            Bytes.of(kms.getValue().getPublicKey(it -> it.keyId(keyId)).publicKey().asByteArray()));
  }

  @Override
  public Bytes sign(String keyId, Algorithm algorithm, Bytes digest) {
    SignRequest request =
        SignRequest.builder()
            .keyId(keyId)
            .messageType(MessageType.DIGEST)
            .message(SdkBytes.fromByteArray(digest.toArray()))
            .signingAlgorithm(
                switch (algorithm) {
                  case ECDSA -> SigningAlgorithmSpec.ECDSA_SHA_256;
                  case RSA_PSS -> SigningAlgorithmSpec.RSASSA_PSS_SHA_256;
                  case RSA_PKCS1 -> SigningAlgorithmSpec.RSASSA_PKCS1_V1_5_SHA_256;
                })
            .build();
    byte[] signature = Calls.make(SIGNING, () -> sign(request));
    return algorithm == Algorithm.ECDSA ? plain(signature) : Bytes.of(signature);
  }

  private byte[] sign(SignRequest request) {
    try {
      return kms.getValue().sign(request).signature().asByteArray();
    } catch (KmsException e) {
      if (Calls.errorCode(e).equals(DENIED)) {
        throw new UnavailableException(
            SIGNING + ": " + DENIED,
            Coded.of(
                "key-not-allowed-yet",
                "AWS does not let the key sign. If the key is new, that can last five minutes: send the request again then, and the same key will be used. If not, an administrator of the account must look at the key's tag and policy."),
            e);
      }
      throw e;
    }
  }

  /** KMS's DER signature as r then s, of 32 bytes each. */
  static Bytes plain(byte[] der) {
    return DerSignature.toPlain(Bytes.of(der))
        .orElseThrow(
            () ->
                new UnavailableException(
                    "reading KMS's signature, which is not one of P-256", null));
  }
}
