package org.cardseal.lambda;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.cardseal.app.setup.FirstRun;
import org.cardseal.app.setup.Specimen;
import org.cardseal.app.status.StatusReport;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.authority.keys.DemoChain;
import org.cardseal.authority.keys.KeyReassessment;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.authority.keys.PublisherRotation;
import org.cardseal.authority.keys.SealKeys;
import org.cardseal.authority.staff.Tokens;
import org.cardseal.authority.x509.CertificateChecks;
import org.cardseal.federation.authorities.PeerImports;
import org.cardseal.federation.authorities.Peers;
import org.cardseal.federation.authorities.Pulls;
import org.cardseal.federation.identifierlist.OwnList;
import org.cardseal.federation.notification.OwnNotification;
import org.cardseal.issuing.printing.ArtworkStore;
import org.cardseal.issuing.registry.ContentDigest;
import org.cardseal.issuing.registry.CredentialType;
import org.cardseal.issuing.registry.CredentialTypes;
import org.cardseal.issuing.registry.Issuing;
import org.cardseal.issuing.registry.Revoking;
import org.cardseal.platform.ports.Backend;
import org.cardseal.publishing.batch.BatchIndex;
import org.cardseal.publishing.batch.RevocationQueue;
import org.cardseal.publishing.list.Publication;
import org.cardseal.publishing.list.Publisher;
import org.cardseal.publishing.list.SignerFiles;
import org.cardseal.publishing.list.SiteAddress;

/**
 * Wires each service to the ports and the other services that it uses. A method makes a new
 * instance, and reads nothing unless its class says so.
 */
public final class Services {
  private final Backend backend;
  private final Function<Services, List<CredentialType>> plugIns;

  /** With the catalogue's credential types. */
  public Services(Backend backend) {
    this(backend, Catalogue::types);
  }

  public Services(Backend backend, Function<Services, List<CredentialType>> types) {
    this.backend = backend;
    this.plugIns = types;
  }

  /** The same services over other adapters. */
  public Services over(Backend other) {
    return new Services(other, plugIns);
  }

  public Backend backend() {
    return backend;
  }

  public DccServices dcc() {
    return new DccServices(this);
  }

  public CredentialTypes types() {
    return new CredentialTypes(plugIns.apply(this));
  }

  public AuditTrail audit() {
    return new AuditTrail(backend.time(), backend.random());
  }

  public Tokens tokens() {
    return new Tokens(backend.records(), backend.time(), backend.random(), audit());
  }

  public Keyring keyring() {
    return new Keyring(backend.records());
  }

  CertificateChecks checks() {
    return new CertificateChecks(backend.records(), backend.time(), backend.settings());
  }

  SealKeys sealKeys() {
    return new SealKeys(
        backend.keys(),
        backend.records(),
        backend.time(),
        backend.random(),
        audit(),
        this::checks,
        types().sealProfiles());
  }

  public KeyReassessment keyReassessment() {
    return new KeyReassessment(backend.records(), audit(), this::checks);
  }

  PublisherRotation publisherRotation() {
    return new PublisherRotation(backend.keys(), backend.site(), backend.records(), audit());
  }

  public BatchIndex batchIndex() {
    return new BatchIndex(backend.records(), backend.objects(), backend.time());
  }

  public Publisher publisher() {
    return new Publisher(
        backend.keys(),
        backend.site(),
        backend.records(),
        backend.time(),
        backend.settings(),
        batchIndex(),
        new RevocationQueue(backend.records(), batchIndex(), backend.random()),
        new SignerFiles(
            backend.keys(), backend.site(), backend.records(), Catalogue.signerFeeds(this)),
        types().sealProfiles());
  }

  public Optional<Publication> publication() {
    return Publication.current(backend.site(), backend.records());
  }

  public SiteAddress siteAddress() {
    return new SiteAddress(backend.records(), backend.settings());
  }

  public OwnList ownList() {
    return new OwnList(
        backend.keys(),
        backend.site(),
        backend.records(),
        backend.time(),
        siteAddress(),
        this::checks,
        Catalogue.importable().notified().scope());
  }

  OwnNotification ownNotification() {
    return new OwnNotification(
        backend.records(), audit(), siteAddress(), Catalogue.importable().notified());
  }

  public Peers peers() {
    return new Peers(
        backend.records(), backend.objects(), backend.time(), batchIndex(), audit(), this::checks);
  }

  PeerImports peerImports() {
    return new PeerImports(
        backend.records(),
        backend.time(),
        backend.settings(),
        peers(),
        this::checks,
        Catalogue.importable());
  }

  public Pulls pulls() {
    return new Pulls(
        backend.records(),
        backend.objects(),
        backend.time(),
        backend.random(),
        backend.settings(),
        peers(),
        audit(),
        Catalogue.importable());
  }

  public ContentDigest digests() {
    return new ContentDigest(backend.objects());
  }

  /** Takes {@code types}, so that a handler's services share what those have read. */
  Issuing issuing(CredentialTypes types) {
    return new Issuing(
        backend.keys(),
        backend.records(),
        backend.time(),
        backend.random(),
        backend.settings(),
        digests(),
        audit(),
        types);
  }

  Revoking revoking() {
    return new Revoking(backend.records(), backend.time(), audit());
  }

  ArtworkStore artwork() {
    return new ArtworkStore(backend.objects(), backend.records(), backend.settings(), audit());
  }

  StatusReport statusReport() {
    return new StatusReport(
        backend.site(),
        backend.records(),
        backend.time(),
        this::checks,
        ownList(),
        peers(),
        tokens(),
        types().names());
  }

  public FirstRun firstRun() {
    return new FirstRun(
        backend.keys(),
        backend.objects(),
        backend.site(),
        backend.records(),
        backend.random(),
        demoChain(),
        tokens());
  }

  public Specimen specimen() {
    return new Specimen(
        backend.keys(), keyring(), backend.random(), demoChain(), dcc().demoSigner());
  }

  private DemoChain demoChain() {
    return new DemoChain(backend.time(), backend.random());
  }
}
