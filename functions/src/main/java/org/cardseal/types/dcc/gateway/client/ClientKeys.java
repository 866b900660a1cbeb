package org.cardseal.types.dcc.gateway.client;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.keys.KeySigner;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.Algorithm;
import org.cardseal.crypto.Pem;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Keys;
import org.cardseal.platform.ports.NewKey;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.UnavailableException;
import org.cardseal.platform.ports.Write;
import org.cardseal.types.dcc.DccAction;
import org.cardseal.types.dcc.gateway.protocol.DccCertificate;
import org.cardseal.types.dcc.gateway.protocol.HeldKey;
import org.cardseal.types.dcc.gateway.protocol.SelfSigned;

/** Makes the keys by which a gateway knows this authority, and connects with them. */
public final class ClientKeys {
  /** What the gateway's operator needs from us, as PEM. */
  public record Application(String country, String tls, String upload, String csca) {}

  private final Keys keys;
  private final ObjectStore objects;
  private final Records records;
  private final Time time;
  private final AuditTrail audit;
  private final ClientState state;

  public ClientKeys(
      Keys keys,
      ObjectStore objects,
      Records records,
      Time time,
      AuditTrail audit,
      ClientState state) {
    this.keys = keys;
    this.objects = objects;
    this.records = records;
    this.time = time;
    this.audit = audit;
    this.state = state;
  }

  /**
   * Makes keys only if there are none or, to {@code renew}, none is waiting. So it is safe to
   * repeat.
   */
  Application apply(Caller caller, boolean renew) {
    Identity identity =
        state.aloneOrRefuse(
            () ->
                Contention.settle(
                    "making the keys for a gateway", () -> attemptIdentity(caller, renew)));
    List<Bytes> cscas =
        Signers.ownKeys(records).stream()
            .filter(key -> key.listed() && key.chain().size() > 1)
            .map(key -> key.chain().get(1))
            .filter(der -> !DccCertificate.of(der).hasExpiredAt(time.now()))
            .distinct()
            .toList();
    return new Application(
        identity.upload().country(),
        Pem.write(List.of(identity.tlsCertificate()), Pem.CERTIFICATE),
        Pem.write(List.of(identity.uploadCertificate()), Pem.CERTIFICATE),
        Pem.write(cscas, Pem.CERTIFICATE));
  }

  /**
   * Connects, and checks that the gateway lists us under the pinned anchor. The caller closes the
   * session.
   */
  Session open(ClientState.Connection connection, Identity identity) throws IOException {
    GatewayClient gateway =
        new GatewayClient(
            connection.url(),
            tlsKey(identity),
            connection.serverCertificates().stream().map(DccCertificate::of).toList(),
            time);
    try {
      Participants participants = Participants.download(gateway, connection.anchors());
      // If we are missing, the anchor is wrong. Acting on such a
      // list would drop every other country.
      if (!participants.uploaders().contains(identity.upload())) {
        throw new IOException(
            "the gateway does not list our upload certificate under the pinned anchor");
      }
      return new Session(
          gateway, identity, keys.sealer(identity.uploadKeyId(), Algorithm.ECDSA), participants);
    } catch (IOException | RuntimeException e) {
      gateway.close();
      throw e;
    }
  }

  void forgetTlsKey(Identity identity) {
    objects.delete(identity.objectName());
  }

  private Optional<Identity> attemptIdentity(Caller caller, boolean renew) {
    Optional<ClientState.Identities> known = state.identities();
    Optional<Identity> waiting = known.map(ClientState.Identities::next);
    // Certificates that a wrong clock has dated may never take over, so they give way to new ones.
    boolean usable = waiting.filter(next -> next.upload().isValidAt(time.now())).isPresent();
    if (known.isPresent() && (!renew || usable)) {
      return Optional.of(known.get().newest());
    }
    NewKey key = NewKey.obtain(keys, records, Keys.Purpose.UPLOAD, Keys.Kind.P256);
    Identity made = create(key.id());
    ClientState.Identities all =
        known
            .map(old -> new ClientState.Identities(old.current(), made, old.former()))
            .orElse(new ClientState.Identities(made, null, null));
    Write entry =
        audit.entry(
            caller,
            DccAction.GATEWAY_LINK_KEYS_CREATED,
            Map.of("upload", made.upload().thumbprint()));
    if (!records.commit(key.take(), ClientState.put(all), entry)) {
      return Optional.empty();
    }
    waiting.ifPresent(this::forgetTlsKey);
    return Optional.of(made);
  }

  /** Certifies the upload key {@code keyId}, and makes and stores a TLS key to go with it. */
  private Identity create(String keyId) {
    Authority authority = new Keyring(records).authority();
    HeldKey tls =
        HeldKey.generate(SelfSigned.TLS_CLIENT, authority.name(), authority.country(), time.now());
    DccCertificate upload =
        SelfSigned.UPLOAD.certify(
            authority.name(),
            authority.country(),
            keys.publicKey(keyId),
            new KeySigner(keys.sealer(keyId, Algorithm.ECDSA), Algorithm.ECDSA),
            time.now());
    Identity identity = new Identity(tls.certificate().der(), keyId, upload.der());
    objects.put(identity.objectName(), Bytes.utf8(tls.toPem()));
    return identity;
  }

  private HeldKey tlsKey(Identity identity) {
    return objects
        .read(identity.objectName())
        .map(pem -> HeldKey.fromPem(new String(pem.toArray(), US_ASCII)))
        .orElseThrow(() -> new UnavailableException("reading the TLS key for the gateway", null));
  }
}
