package org.cardseal.vectors;

import static org.cardseal.vectors.Form.INDEX;
import static org.cardseal.vectors.Publisher.part;
import static org.cardseal.vectors.Vector.NOW;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.card.Card;
import org.cardseal.card.CardFormat;
import org.cardseal.cbor.Cbor;
import org.cardseal.cbor.CborMap;
import org.cardseal.credential.Status;
import org.cardseal.testing.TestData;
import org.cardseal.testing.TestKey;
import org.cardseal.time.Day;
import org.cardseal.trust.Update;

/** An authority's contact, which a verdict shows and never depends on. */
final class ContactVectors {
  private static final Bytes OURS = TestData.hex(Authority.OURS);
  private static final Cbor EMAIL = Cbor.of("cards@example.org");
  private static final Cbor TELEPHONE = Cbor.of("+000 0000");
  private static final Map<String, String> SHOWN =
      Map.of("email", "cards@example.org", "telephone", "+000 0000");

  private final Publisher publisher = Publisher.create();
  private final Seal ours = Seal.in(Authority.OURS);
  private final Seal theirs = Seal.in(Authority.THEIRS);
  private final List<Bytes> own = new ArrayList<>(Publisher.parts(ours.authority()));
  private final List<Bytes> others = Publisher.parts(theirs.authority());
  private final Vector vector =
      new Vector(INDEX.vector("contact"), "The contact of a signer's scope.", publisher.key());

  Vector contact() {
    Card card = new Card("SPECIMEN-1", Seal.FIRST, "Minta", "Példa", new Day(2031, 12, 31));
    Bytes forged = CardFormat.DISABILITY.seal(card, ours.key().thumbprint(), TestKey.create());
    give("A record gives a contact.", Cbor.array(EMAIL, TELEPHONE))
        .showing("contact", SHOWN)
        .valid("Another scope has none.", theirs.card(1))
        .showing("contact", null)
        .verify(
            "A forged card only claims its signer.", forged, Status.BAD_SIGNATURE, "bad-signature")
        .showing("contact", null);
    add(
            "A record without one leaves it.",
            part(own.size(), new Update(OURS, NOW, NOW + 9, null, null, null, null, null, null)))
        .showing("contact", SHOWN);
    for (Cbor unfit :
        List.of(Cbor.array(), EMAIL, Cbor.array(EMAIL), Cbor.array(EMAIL, Cbor.of(1)))) {
      give("Anything but two texts takes it away.", unfit).showing("contact", null);
      give("Further members are ignored.", Cbor.array(EMAIL, TELEPHONE, Cbor.of(1)))
          .showing("contact", SHOWN);
    }
    return vector;
  }

  private Vector give(String about, Cbor contact) {
    Cbor details = CborMap.EMPTY.with("contact", contact);
    return add(
        about,
        CborMap.EMPTY
            .with("serial", Cbor.of(own.size()))
            .with(
                "records",
                Cbor.array(Cbor.array(Cbor.of(OURS), Cbor.of(NOW), Cbor.of(NOW + 9), details)))
            .encode());
  }

  private Vector add(String about, Bytes part) {
    own.add(part);
    return vector
        .refresh(about, publisher.index(own.size(), own, others))
        .valid(about, ours.card(1));
  }
}
