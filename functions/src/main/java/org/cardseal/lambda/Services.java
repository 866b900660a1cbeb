package org.cardseal.lambda;

import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cardseal.app.backup.BackupPages;
import org.cardseal.app.recovery.Lanes;
import org.cardseal.app.recovery.Replay;
import org.cardseal.app.setup.FirstRun;
import org.cardseal.app.setup.Identity;
import org.cardseal.app.setup.SealsLeftBehind;
import org.cardseal.app.setup.Specimen;
import org.cardseal.app.status.Hosting;
import org.cardseal.app.status.PublishingHealth;
import org.cardseal.app.status.StatusReport;
import org.cardseal.app.status.StorageHealth;
import org.cardseal.authority.audit.AuditPages;
import org.cardseal.authority.audit.AuditSeals;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.authority.keys.DemoChain;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.authority.keys.PublisherKeys;
import org.cardseal.authority.keys.PublisherRotation;
import org.cardseal.authority.staff.Admins;
import org.cardseal.authority.staff.RelyingParty;
import org.cardseal.authority.staff.Tokens;
import org.cardseal.authority.x509.CertificateChecks;
import org.cardseal.crypto.Algorithm;
import org.cardseal.federation.identifierlist.ListSigners;
import org.cardseal.federation.identifierlist.OwnList;
import org.cardseal.federation.notification.OwnNotification;
import org.cardseal.issuing.printing.ArtworkStore;
import org.cardseal.issuing.registry.CardIndex;
import org.cardseal.issuing.registry.ContentDigest;
import org.cardseal.issuing.registry.CredentialType;
import org.cardseal.issuing.registry.CredentialTypes;
import org.cardseal.issuing.registry.LocalDays;
import org.cardseal.issuing.registry.Recovering;
import org.cardseal.issuing.registry.Registry;
import org.cardseal.issuing.registry.Revoking;
import org.cardseal.issuing.registry.RevokingByCode;
import org.cardseal.issuing.statistics.CountedRecords;
import org.cardseal.platform.index.IndexedRecords;
import org.cardseal.platform.integrity.CheckedObjects;
import org.cardseal.platform.integrity.ClockWatch;
import org.cardseal.platform.journal.Journal;
import org.cardseal.platform.journal.JournalledRecords;
import org.cardseal.platform.journal.Lane;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.Records;
import org.cardseal.publishing.batch.BatchIndex;
import org.cardseal.publishing.batch.RevocationQueue;
import org.cardseal.publishing.list.Backlog;
import org.cardseal.publishing.list.ContentReader;
import org.cardseal.publishing.list.IndexRepair;
import org.cardseal.publishing.list.IndexWriter;
import org.cardseal.publishing.list.Publication;
import org.cardseal.publishing.list.Publisher;
import org.cardseal.publishing.list.SignerFiles;
import org.cardseal.publishing.list.SiteAddress;
import org.cardseal.types.MemberState;
import org.cardseal.types.card.Designs;

/**
 * Wires each service to the ports and the other services that it uses. A method makes a new
 * instance, and reads nothing unless its class says so.
 */
public final class Services {
  private final Backend backend;
  private final Records indexed;
  private final LocalDays days;
  private final Records records;
  private final CheckedObjects objects;
  private final SealServices seals;
  private final Function<Services, List<CredentialType>> plugIns;
  private final Supplier<Hosting> hosting;

  /** With the catalogue's credential types. */
  public Services(Backend backend) {
    this(backend, Catalogue::types);
  }

  public Services(Backend backend, Function<Services, List<CredentialType>> types) {
    this(backend, types, Lanes.ALL, () -> Hosting.MANAGED);
  }

  private Services(
      Backend backend,
      Function<Services, List<CredentialType>> types,
      List<Lane> lanes,
      Supplier<Hosting> hosting) {
    this.backend = backend;
    this.plugIns = types;
    this.hosting = hosting;
    this.indexed =
        new IndexedRecords(backend.records(), List.of(CardIndex.INDEX, AuditTrail.INDEX));
    Keyring keyring = new Keyring(indexed);
    this.days =
        new LocalDays(
            backend.time(),
            () ->
                MemberState.of(keyring.authority().country())
                    .map(MemberState::zone)
                    .orElse(ZoneId.of("UTC")));
    this.records =
        new CountedRecords(new JournalledRecords(indexed, lanes, backend.random()), days);
    this.objects = new CheckedObjects(backend.objects(), records, Catalogue.PLAIN_OBJECTS);
    this.seals = new SealServices(this);
  }

  /** The same services over other adapters. */
  public Services over(Backend other) {
    return new Services(other, plugIns, Lanes.ALL, hosting);
  }

  /** The same services, whose status also has what their embedded server knows. */
  public Services hostedBy(Supplier<Hosting> server) {
    return new Services(backend, plugIns, Lanes.ALL, server);
  }

  /** The same services with nothing journalled, for adapters that a backup is being loaded into. */
  public Services withoutJournal() {
    return new Services(backend, plugIns, List.of(), hosting);
  }

  /** The bare adapters. Services use {@link #records} and {@link #objects} in place of theirs. */
  public Backend backend() {
    return backend;
  }

  /** The records with only their indexes, for what is counted and journalled already. */
  public Records indexed() {
    return indexed;
  }

  /** The records, with their indexes, the cards' counts and the journal. */
  public Records records() {
    return records;
  }

  /** The private objects, checked by their hashes. */
  public CheckedObjects objects() {
    return objects;
  }

  public Journal journal() {
    return new Journal(records, Lanes.ALL);
  }

  public Replay replay() {
    return new Replay(indexed, backend.random(), backend.keys()::isUsable);
  }

  public ClockWatch clock() {
    return new ClockWatch(records, backend.time());
  }

  public BackupPages backupPages() {
    return new BackupPages(
        backend.keys(),
        objects,
        records,
        clock(),
        backend.random(),
        journal(),
        audit(),
        Catalogue.SECRET_FOLDERS);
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
    Admins admins = new Admins(records, backend.time(), this::relyingParty);
    return new Tokens(records, backend.time(), backend.random(), audit(), admins);
  }

  Optional<RelyingParty> relyingParty() {
    return siteAddress().known().flatMap(RelyingParty::at);
  }

  public Keyring keyring() {
    return new Keyring(records);
  }

  CertificateChecks checks() {
    return new CertificateChecks(records, backend.time(), backend.settings());
  }

  public SealServices seals() {
    return seals;
  }

  public PublisherRotation publisherRotation() {
    return new PublisherRotation(backend.keys(), backend.site(), records, audit());
  }

  public BatchIndex batchIndex() {
    return new BatchIndex(records, objects, backend.time());
  }

  public Publisher publisher() {
    return new Publisher(
        backend.keys(),
        backend.site(),
        records,
        backend.time(),
        journal(),
        batchIndex(),
        queue(),
        new IndexRepair(records, batchIndex(), backend.random(), new Registry(records)::revoked),
        new IndexWriter(
            backend.keys(), backend.site(), records, sources().ids(), sources().relay()),
        new SignerFiles(backend.keys(), backend.site(), records, Catalogue.signerFeeds(this)),
        listContent());
  }

  private RevocationQueue queue() {
    return new RevocationQueue(records, batchIndex(), backend.random());
  }

  private ContentReader listContent() {
    return new ContentReader(
        records,
        types().sealProfiles(),
        backend.settings(),
        () -> OwnNotification.publishedContact(records));
  }

  public Optional<Publication> publication() {
    return Publication.current(backend.site(), records);
  }

  public SiteAddress siteAddress() {
    return new SiteAddress(records, backend.settings());
  }

  public OwnList ownList() {
    ListSigners signers =
        new ListSigners(
            seals.signing(),
            keyring(),
            backend.time(),
            this::checks,
            Catalogue.importable().notified().scope());
    return new OwnList(signers, backend.site(), records, backend.time(), siteAddress());
  }

  public SourceServices sources() {
    return new SourceServices(this);
  }

  public PeerServices federation() {
    return new PeerServices(this);
  }

  public ContentDigest digests() {
    return new ContentDigest(objects);
  }

  LocalDays days() {
    return days;
  }

  /** Its services share one set of types, and so what those have read. */
  public RegisterServices register() {
    return new RegisterServices(this, types());
  }

  public AuditPages auditPages() {
    return new AuditPages(records, tokens()::names, new Registry(records)::serials);
  }

  public AuditSeals auditSeals() {
    return new AuditSeals(
        records,
        backend.time(),
        journal(),
        () -> {
          PublisherKeys keys = keyring().publisher();
          return new AuditSeals.Signing(
              backend.keys().sealer(keys.keyId(), Algorithm.ECDSA), keys.pinned());
        });
  }

  Revoking revoking() {
    return new Revoking(records, backend.time(), audit());
  }

  RevokingByCode revokingByCode() {
    return new RevokingByCode(records, backend.time(), revoking(), types());
  }

  public Recovering recovering() {
    return new Recovering(records, batchIndex(), revoking(), audit());
  }

  ArtworkStore artwork() {
    return new ArtworkStore(objects, records, audit());
  }

  Designs designs() {
    return new Designs(
        records,
        backend.settings(),
        audit(),
        keyring(),
        siteAddress(),
        federation().ownNotification());
  }

  /** See {@link PublishingHealth} for {@code patience}. */
  public StatusReport statusReport(Duration patience) {
    Backlog backlog = new Backlog(backend.site(), records, backend.time(), queue(), listContent());
    return new StatusReport(
        backend.site(),
        records,
        backend.time(),
        seals.health(),
        new StorageHealth(backend.keys(), records, backend.time(), journal()),
        new PublishingHealth(
            backlog, ownList(), federation().peers(), sources().warnings(), patience),
        sources().trusted(),
        () -> Catalogue.warnings(this),
        hosting,
        tokens(),
        types().names());
  }

  public FirstRun firstRun() {
    return new FirstRun(
        backend.keys(), objects, backend.site(), records, backend.random(), demoChain(), tokens());
  }

  Identity identity() {
    return new Identity(records, demoChain(), audit(), Lanes.LAST_CARD);
  }

  public SealsLeftBehind sealsLeftBehind() {
    return new SealsLeftBehind(
        backend.keys(), records, backend.random(), seals.keys(), demoChain());
  }

  public Specimen specimen() {
    return new Specimen(
        backend.keys(), keyring(), backend.random(), demoChain(), dcc().demoSigner());
  }

  private DemoChain demoChain() {
    return new DemoChain(backend.time(), backend.random());
  }
}
