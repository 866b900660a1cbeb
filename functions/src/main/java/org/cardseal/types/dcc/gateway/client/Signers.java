package org.cardseal.types.dcc.gateway.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.authority.keys.ListedSigner;
import org.cardseal.authority.keys.SealKey;
import org.cardseal.authority.x509.CertificateChecks;
import org.cardseal.authority.x509.Chain;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Write;
import org.cardseal.publishing.list.Directory;
import org.cardseal.trust.Signer;
import org.cardseal.trust.TrustList;
import org.cardseal.types.dcc.gateway.protocol.CertificateType;
import org.cardseal.types.dcc.gateway.protocol.DccCertificate;
import org.cardseal.types.dcc.gateway.protocol.TrustItem;
import org.cardseal.types.dcc.gateway.protocol.Wire;
import org.cardseal.types.dcc.issuing.DccType;

/** Exchanges DSCs: ours go to the gateway, and the other countries' into our trust list. */
final class Signers {
  /** Half of the trust list, so that cards can always be published: some 5,000 P-256 DSCs. */
  private static final int MAX_FOREIGN_BYTES = TrustList.MAX_BYTES / 2;

  /** A signer's dates, thumbprint, scope and labels in the list. */
  private static final int FIXED_BYTES = 200;

  private static final String PATH = "/signerCertificate";

  private record Certified(DccCertificate dsc, DccCertificate csca) {
    Chain chain(CertificateChecks crls) {
      return crls.chain(dsc.der(), List.of(csca.der()));
    }

    /** By the shell model (Annex IV 3.2), a DSC counts only while its CSCA does. */
    ListedSigner listing() {
      Instant end = csca.notAfter().isBefore(dsc.notAfter()) ? csca.notAfter() : null;
      return new ListedSigner(
          dsc.der(), List.of(DccType.ID), ClientState.scopeOf(dsc.country()), end, false);
    }
  }

  private final Session session;
  private final Round round;
  private final Records records;
  private final List<SealKey> own;
  private final List<JsonNode> listed;

  /** Downloads the gateway's DSCs. */
  Signers(Session session, Round round, Records records) throws IOException {
    this.records = records;
    this.session = session;
    this.round = round;
    own = ownKeys(records);
    listed = Participants.entries(session.gateway(), CertificateType.DSC);
  }

  /** This authority's keys for COVID certificates that have a DSC. */
  static List<SealKey> ownKeys(Records records) {
    return new Keyring(records)
        .seals().stream()
            .filter(key -> key.types().contains(DccType.ID) && !key.chain().isEmpty())
            .toList();
  }

  /** The other countries' signers that are in our trust list. */
  static List<Item> foreign(Records records) {
    return new Directory(records)
        .items().stream()
            .filter(item -> ClientState.countryOf(item.as(ListedSigner.class).scope()).isPresent())
            .toList();
  }

  /** Makes the other countries' signers in our trust list exactly {@code wanted}. */
  static void list(Records records, List<ListedSigner> wanted) {
    Contention.repeat(
        "listing other countries' signers",
        () -> {
          Map<Key, Item> missing = new LinkedHashMap<>();
          wanted.stream().map(Directory::item).forEach(item -> missing.put(item.key(), item));
          List<Write> writes = new ArrayList<>();
          for (Item item : foreign(records)) {
            if (!missing.containsKey(item.key())) {
              writes.add(new Write.Delete(item));
            }
            missing.remove(item.key(), item);
          }
          missing.values().forEach(item -> writes.add(new Write.Put(item)));
          boolean stored = true;
          for (int at = 0; at < writes.size(); at += Records.MAX_AT_ONCE) {
            stored &=
                records.commit(
                    writes.subList(at, Math.min(writes.size(), at + Records.MAX_AT_ONCE)));
          }
          return stored;
        });
  }

  /** Uploads the DSCs that the gateway lacks, and deletes those whose keys are withdrawn. */
  void sendOwn() {
    for (SealKey key : own) {
      DccCertificate dsc = DccCertificate.of(key.chain().get(0));
      round.attempt("Our DSC " + dsc.kid(), () -> mirror(dsc, key.listed()));
    }
  }

  /** Lists each DSC that passes every check, and returns the countries that have one. */
  Set<String> takeInOthers(CertificateChecks crls) {

    Map<String, List<ListedSigner>> byCountry = new TreeMap<>();
    for (Certified one : others()) {
      round.attempt(
          "DSC " + one.dsc().kid() + " of " + one.dsc().country(),
          () -> {
            if (crls.assess(one.chain(crls)).revocation().stopsSigning()) {
              throw new MalformedException("its CSCA's CRL lists it");
            }
            byCountry
                .computeIfAbsent(one.dsc().country(), code -> new ArrayList<>())
                .add(one.listing());
          });
    }
    List<ListedSigner> wanted = new ArrayList<>();
    int room = MAX_FOREIGN_BYTES;
    // Smallest first, so that a country which floods the gateway crowds out only itself.
    for (List<ListedSigner> country :
        byCountry.values().stream().sorted(Comparator.comparing(Signers::weight)).toList()) {
      room -= weight(country);
      if (room >= 0) {
        wanted.addAll(country);
      } else {
        round.note("The DSCs of " + country.get(0).scope() + " do not fit the trust list.");
      }
    }
    list(records, wanted);
    return byCountry.keySet();
  }

  /** Downloads the CRLs that the others' DSCs name (Annex IV 4.3), for the next run to act on. */
  void refreshCrls(CertificateChecks crls) {

    Map<String, List<Chain>> byCountry = new TreeMap<>();
    for (Certified one : others()) {
      round.attempt(
          "A DSC's chain",
          () ->
              byCountry
                  .computeIfAbsent(one.dsc().country(), code -> new ArrayList<>())
                  .add(one.chain(crls)));
    }
    // Each country has its own allowance of time, and no DSC is always last in it.
    for (List<Chain> chains : byCountry.values()) {
      Collections.shuffle(chains);
      if (!round.isOutOfTime()) {
        round.attempt("A country's CRLs", () -> crls.refresh(chains));
      }
    }
  }

  /** The DSCs, other than ours, that their own country has both certified and uploaded. */
  private List<Certified> others() {
    Set<String> ours =
        own.stream().map(key -> Wire.base64(key.chain().get(0))).collect(Collectors.toSet());
    List<Certified> sound = new ArrayList<>();
    for (JsonNode entry : listed) {
      if (entry.hasNonNull("rawData") && !ours.contains(entry.path("rawData").asText())) {
        round.attempt(
            "DSC " + Refusal.quote(entry.path("kid").asText()), () -> sound.add(check(entry)));
      }
    }
    return sound;
  }

  private Certified check(JsonNode entry) {
    TrustItem.Vouched vouched = TrustItem.Vouched.read(entry);
    DccCertificate dsc = vouched.certificate();
    session.participants().requireUploader(vouched.signer(), dsc.country());
    return new Certified(dsc, session.participants().issuerOf(dsc));
  }

  /** About how many bytes they take in the trust list. */
  private static int weight(List<ListedSigner> signers) {
    int bytes = 0;
    for (ListedSigner listed : signers) {
      Signer signer = listed.toSigner();
      Bytes words = Bytes.utf8(signer.issuer().name() + signer.keyPurposes());
      bytes += FIXED_BYTES + signer.publicKey().length() + words.length();
    }
    return bytes;
  }

  private void mirror(DccCertificate dsc, boolean trusted) throws IOException {
    String raw = Wire.base64(dsc.der());
    Optional<JsonNode> there =
        listed.stream().filter(entry -> entry.path("rawData").asText().equals(raw)).findFirst();
    boolean wanted = trusted && !dsc.hasExpiredAt(round.now());
    if (there.isPresent()) {
      // Other countries drop a DSC when the upload certificate that signed it ends. So one under
      // our old upload key is deleted and uploaded again.
      if (trusted && (!wanted || isSignedByUs(there.get()))) {
        return;
      }
      session.upload(PATH + "/delete", dsc.der()).expecting(204);
    }
    if (wanted) {
      session.upload(PATH, dsc.der()).expecting(201, 409);
    }
  }

  private boolean isSignedByUs(JsonNode entry) {
    return TrustItem.Vouched.read(entry).signer().equals(session.identity().upload());
  }
}
