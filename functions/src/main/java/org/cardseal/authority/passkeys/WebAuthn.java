package org.cardseal.authority.passkeys;

import com.webauthn4j.WebAuthnManager;
import com.webauthn4j.converter.AttestedCredentialDataConverter;
import com.webauthn4j.converter.util.ObjectConverter;
import com.webauthn4j.credential.CredentialRecordImpl;
import com.webauthn4j.data.AuthenticationParameters;
import com.webauthn4j.data.AuthenticationRequest;
import com.webauthn4j.data.PublicKeyCredentialParameters;
import com.webauthn4j.data.PublicKeyCredentialType;
import com.webauthn4j.data.RegistrationParameters;
import com.webauthn4j.data.RegistrationRequest;
import com.webauthn4j.data.attestation.authenticator.AttestedCredentialData;
import com.webauthn4j.data.attestation.authenticator.AuthenticatorData;
import com.webauthn4j.data.attestation.statement.COSEAlgorithmIdentifier;
import com.webauthn4j.data.attestation.statement.NoneAttestationStatement;
import com.webauthn4j.data.client.Origin;
import com.webauthn4j.data.client.challenge.DefaultChallenge;
import com.webauthn4j.server.ServerProperty;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.cardseal.authority.staff.Person;
import org.cardseal.authority.staff.RelyingParty;
import org.cardseal.bytes.Bytes;

/**
 * The two ceremonies, as WebAuthn4J verifies them, both with user verification. No attestation is
 * asked for, so any make of authenticator serves.
 */
final class WebAuthn {
  /** WebAuthn allows 1,023 bytes for the identifier, and an RSA key of 4,096 bits takes 530. */
  private static final int MAX_CREDENTIAL_BYTES = 2048;

  /** A new passkey, whose ceremony has been verified. */
  record Made(Bytes credentialId, Bytes credential, long counter) {}

  private final ObjectConverter converter = new ObjectConverter();
  private final WebAuthnManager manager = WebAuthnManager.createNonStrictWebAuthnManager(converter);
  private final AttestedCredentialDataConverter credentials =
      new AttestedCredentialDataConverter(converter);

  /** Windows Hello needs RS256. */
  private final List<PublicKeyCredentialParameters> algorithms =
      Stream.of(COSEAlgorithmIdentifier.ES256, COSEAlgorithmIdentifier.RS256)
          .map(it -> new PublicKeyCredentialParameters(PublicKeyCredentialType.PUBLIC_KEY, it))
          .toList();

  Optional<Made> verify(Answer.Registration answer, RelyingParty site) {
    RegistrationParameters expected =
        new RegistrationParameters(
            server(site, answer.challenge()),
            algorithms,
            /* userVerificationRequired= */ true,
            /* userPresenceRequired= */ true);
    try {
      RegistrationRequest request =
          new RegistrationRequest(answer.attestation().toArray(), answer.clientData().toArray());
      AuthenticatorData<?> data =
          Objects.requireNonNull(manager.verify(request, expected).getAttestationObject())
              .getAuthenticatorData();
      AttestedCredentialData made = Objects.requireNonNull(data.getAttestedCredentialData());
      Bytes credential = Bytes.of(credentials.convert(made));
      return Optional.of(
              new Made(Bytes.of(made.getCredentialId()), credential, data.getSignCount()))
          .filter(it -> credential.length() <= MAX_CREDENTIAL_BYTES);
    } catch (RuntimeException refused) {
      // Malformed input ends in the parsers' exceptions as well as in the library's own.
      return Optional.empty();
    }
  }

  /** The passkey's new signature counter, if it made this assertion. */
  Optional<Long> verify(Answer.Assertion answer, Person.Passkey passkey, RelyingParty site) {
    CredentialRecordImpl stored =
        new CredentialRecordImpl(
            new NoneAttestationStatement(),
            true,
            null,
            null,
            passkey.counter(),
            credentials.convert(passkey.credential().toArray()),
            null,
            null,
            null,
            null);
    AuthenticationParameters expected =
        new AuthenticationParameters(
            server(site, answer.challenge()),
            stored,
            List.of(passkey.credentialId().toArray()),
            /* userVerificationRequired= */ true,
            /* userPresenceRequired= */ true);
    try {
      AuthenticationRequest request =
          new AuthenticationRequest(
              answer.credentialId().toArray(),
              answer.authenticatorData().toArray(),
              answer.clientData().toArray(),
              answer.signature().toArray());
      return Optional.ofNullable(manager.verify(request, expected).getAuthenticatorData())
          .map(AuthenticatorData::getSignCount);
    } catch (RuntimeException refused) {
      return Optional.empty();
    }
  }

  private static ServerProperty server(RelyingParty site, Bytes challenge) {
    return ServerProperty.builder()
        .origin(new Origin(site.origin()))
        .rpId(site.host())
        .challenge(new DefaultChallenge(challenge.toArray()))
        .build();
  }
}
