package org.cardseal.vectors;

import static org.cardseal.credential.Status.STATUS_UNKNOWN;
import static org.cardseal.credential.Status.UNKNOWN_SIGNER;
import static org.cardseal.trust.TrustException.Kind.BAD_SIGNATURE;
import static org.cardseal.trust.TrustException.Kind.ROLLED_BACK;
import static org.cardseal.trust.TrustException.Kind.UNAVAILABLE;
import static org.cardseal.vectors.Form.INDEX;
import static org.cardseal.vectors.Form.LIST;
import static org.cardseal.vectors.Publisher.part;
import static org.cardseal.vectors.Publisher.parts;
import static org.cardseal.vectors.Seal.FIRST;
import static org.cardseal.vectors.Seal.SECOND;
import static org.cardseal.vectors.Vector.NOW;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.cbor.Cbor;
import org.cardseal.cbor.CborMap;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.revocation.ShortLayer;
import org.cardseal.testing.TestData;
import org.cardseal.testing.TestSite;
import org.cardseal.testing.VehicleCards;
import org.cardseal.trust.Part;
import org.cardseal.trust.Signer;
import org.cardseal.trust.TrustList;
import org.cardseal.trust.Update;

/** What only the index has, and a device's way from the older list to it. */
final class IndexVectors {
  private static final Bytes OURS = TestData.hex(Authority.OURS);
  private static final Bytes THEIRS = TestData.hex(Authority.THEIRS);

  private final Publisher publisher = Publisher.create();
  private final Seal ours = Seal.in(Authority.OURS);
  private final Seal theirs = Seal.in(Authority.THEIRS);

  List<Vector> all() {
    return List.of(
        widths(),
        records(),
        dropping(),
        ownFirst(),
        missingOfOthers(),
        missingSigner(),
        partialList(),
        upgrade());
  }

  private Vector with(String name, String about, List<Bytes> own, List<Bytes> others) {
    return new Vector(INDEX.vector(name), about, publisher.key())
        .refresh("The data is accepted.", publisher.index(1, own, others));
  }

  private static Update update(Bytes scope, List<Signer> signers, ShortLayer layer) {
    return new Update(scope, NOW - 60, NOW + 1000, signers, null, null, layer, null, null);
  }

  private static ShortLayer adding(Bytes entry) {
    return TestSite.shortened(7, List.of(entry), List.of());
  }

  private Vector widths() {
    List<Bytes> own = new ArrayList<>(parts(ours.authority()));
    for (int width = 7; width <= 16; width++) {
      Bytes hit = JvmCrypto.digest(Seal.rid(width)).slice(0, width);
      Bytes near = JvmCrypto.digest(Seal.rid(100 + width)).slice(0, width);
      Bytes miss = VehicleCards.flip(near, width - 1);
      Bytes run = hit.compareTo(miss) < 0 ? hit.concat(miss) : miss.concat(hit);
      own.add(part(width, update(OURS, null, new ShortLayer(width, run, Bytes.EMPTY))));
    }
    ShortLayer removal = TestSite.shortened(8, List.of(), List.of(FIRST));
    Bytes unhashed = SECOND.slice(0, 7);
    own.add(
        part(
            17,
            update(OURS, null, adding(FIRST)),
            update(OURS, null, removal),
            update(OURS, null, new ShortLayer(7, unhashed, Bytes.EMPTY))));
    Vector vector = with("widths", "Shortened entries of every width.", own, List.of());
    for (int width = 7; width <= 16; width++) {
      vector
          .revoked("An entry of " + width + " bytes.", ours.card(width))
          .valid("All but the last of " + width + " bytes match.", ours.card(100 + width));
    }
    return vector
        .valid("Added at one width, and removed at another.", ours.card(1))
        .valid("An entry has the start of its rid, and not of the rid's hash.", ours.card(2));
  }

  private Vector records() {
    Seal next = Seal.in(Authority.OURS);
    Cbor unknown = Cbor.of("for later releases");
    Cbor times =
        Cbor.array(
            Cbor.of(OURS),
            Cbor.of(NOW - 60),
            Cbor.of(NOW + 50),
            CborMap.EMPTY.with("new", unknown),
            unknown);
    Bytes extended =
        CborMap.EMPTY
            .with("serial", Cbor.of(3))
            .with("records", Cbor.array(times))
            .with("new", unknown)
            .encode();
    Update followed =
        new Update(
            THEIRS,
            NOW - 60,
            NOW + 50,
            List.of(theirs.signer()),
            List.of(OURS),
            null,
            null,
            OURS,
            null);
    Update renewed = update(THEIRS, null, null);
    return with(
            "records",
            "A record replaces what it has, and leaves the rest.",
            List.of(
                part(1, update(OURS, List.of(ours.signer()), adding(FIRST))),
                part(2, update(OURS, List.of(next.signer()), null)),
                extended),
            List.of(part(1, followed), part(2, renewed)))
        .unknownSigner("A later record replaced its signer.", ours.card(3))
        .revoked("The entries outlast the signers.", next.card(1))
        .valid("The last record has unknown members.", next.card(3))
        .verify("It also shortened the freshness.", next.card(3), STATUS_UNKNOWN, "stale")
        .at(NOW + 51)
        .valid("A record of times alone renewed a scope that has a route.", theirs.card(1))
        .at(NOW + 51);
  }

  private Vector dropping() {
    List<Bytes> own = parts(ours.authority());
    Bytes listed = part(1, update(THEIRS, List.of(theirs.signer()), adding(FIRST)));
    Bytes dropped = part(2, new Part.Drop(THEIRS));
    Bytes again = part(3, update(THEIRS, List.of(theirs.signer()), adding(SECOND)));
    return with("dropping", "A record of a scope alone forgets it.", own, List.of(listed))
        .valid("The scope is listed.", theirs.card(2))
        .refresh("It is dropped.", publisher.index(2, own, List.of(listed, dropped)))
        .unknownSigner("Its signers are gone.", theirs.card(2))
        .refresh("It is listed again.", publisher.index(3, own, List.of(listed, dropped, again)))
        .valid("Its earlier entries are gone.", theirs.card(1))
        .revoked("Its new entries count.", theirs.card(2));
  }

  private Vector ownFirst() {
    Seal intruder = Seal.in(Authority.OURS);
    return with(
            "own-first",
            "A scope that is in own and in others counts as it is in own.",
            parts(ours.authority().revoking(FIRST)),
            parts(intruder.authority().revoking(SECOND).removing(FIRST)))
        .revoked("Others cannot remove an entry.", ours.card(1))
        .valid("They cannot add one.", ours.card(2))
        .unknownSigner("They cannot add a signer.", intruder.card(3));
  }

  private Vector missingOfOthers() {
    Seal third = Seal.in("0c".repeat(8));
    Map<String, Bytes> site =
        publisher.site(
            INDEX, 1, ours.authority(), third.authority(), theirs.authority().revoking(FIRST));
    return new Vector(
            INDEX.vector("missing-of-others"),
            "A missing part puts every scope of its own list in doubt, and no other.",
            publisher.key())
        .refuse(
            "A part of others is missing.",
            RefreshVectors.changingLastFile(site, null),
            UNAVAILABLE)
        .valid("The publisher's own card.", ours.card(1))
        .verify("The part revokes it.", theirs.card(1), STATUS_UNKNOWN, "incomplete")
        .verify("The part could revoke it.", third.card(1), STATUS_UNKNOWN, "incomplete");
  }

  private Vector missingSigner() {
    Seal stranger = Seal.in("0c".repeat(8));
    Map<String, Bytes> site = publisher.site(INDEX, 1, ours.authority(), theirs.authority());
    return new Vector(
            INDEX.vector("missing-signer"),
            "While a part is missing, the reason for an unknown signer says so.",
            publisher.key())
        .refuse("A part is missing.", RefreshVectors.changingLastFile(site, null), UNAVAILABLE)
        .verify("The part lists its signer.", theirs.card(1), UNKNOWN_SIGNER, "signers-incomplete")
        .verify("The part could list it.", stranger.card(1), UNKNOWN_SIGNER, "signers-incomplete")
        .refresh("The part is there.", site)
        .valid("It lists the signer.", theirs.card(1))
        .unknownSigner("It does not list this one.", stranger.card(1));
  }

  private Vector partialList() {
    Map<String, Bytes> list =
        publisher.list(
            1, List.of(ours.authority()), CborMap.EMPTY.with(TrustList.PARTIAL, Cbor.of(true)));
    Map<String, Bytes> index = publisher.site(INDEX, 1, ours.authority(), theirs.authority());
    return new Vector(
            LIST.vector("partial"),
            "An older list can say that its index has further signers.",
            publisher.key())
        .refresh("The index does not arrive.", list)
        .valid("The list has its signer.", ours.card(1))
        .verify("Only the index has it.", theirs.card(1), UNKNOWN_SIGNER, "signers-incomplete")
        .refresh("The index arrives.", both(index, list))
        .valid("It has the signer.", theirs.card(1));
  }

  private Vector upgrade() {
    Authority before = ours.authority();
    Authority after = before.revoking(FIRST);
    Map<String, Bytes> index = publisher.site(INDEX, 3, after, theirs.authority());
    Map<String, Bytes> list = publisher.site(LIST, 3, before);
    Map<String, Bytes> later = publisher.site(LIST, 9, before);
    return new Vector(
            LIST.vector("upgrade"),
            "A device goes from the older list to the index with no gap, and never back.",
            publisher.key())
        .refresh("Only the older list, number 2.", publisher.site(LIST, 2, before))
        .refuse("An index, number 1.", publisher.site(INDEX, 1, after), ROLLED_BACK)
        .refuse(
            "A forged index is no reason to read the list.",
            both(Publisher.create().site(INDEX, 3, after), list),
            BAD_SIGNATURE)
        .refuse(
            "An index, number 3, that lacks a part.",
            both(RefreshVectors.changingLastFile(index, null), list),
            UNAVAILABLE)
        .valid("The older list is still in use.", ours.card(1))
        .refresh("Both forms, whole.", both(index, list))
        .valid("Only the index has this signer.", theirs.card(1))
        .refuse("Only the older list, with a higher number.", later, UNAVAILABLE)
        .restart()
        .refuse("The same, after a restart.", later, UNAVAILABLE)
        .revoked("The index is still in use.", ours.card(1));
  }

  private static Map<String, Bytes> both(Map<String, Bytes> index, Map<String, Bytes> list) {
    Map<String, Bytes> site = new HashMap<>(index);
    site.putAll(list);
    return site;
  }
}
