package org.cardseal.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.upokecenter.cbor.CBORObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cardseal.authority.passkeys.AnswerReadings;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.bytes.Zlib;
import org.cardseal.card.Card;
import org.cardseal.card.CardFormat;
import org.cardseal.cbor.Cbor;
import org.cardseal.cbor.CborMap;
import org.cardseal.cose.Header;
import org.cardseal.cose.Sign1;
import org.cardseal.credential.Status;
import org.cardseal.crypto.Algorithm;
import org.cardseal.crypto.Crypto;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.crypto.Sealer;
import org.cardseal.documents.table.TableException;
import org.cardseal.documents.table.TableReader;
import org.cardseal.federation.identifierlist.IdentifierList;
import org.cardseal.platform.json.Json;
import org.cardseal.publishing.batch.EntrySet;
import org.cardseal.revocation.Segment;
import org.cardseal.revocation.ShortLayer;
import org.cardseal.testing.CardCase;
import org.cardseal.testing.MemoryCache;
import org.cardseal.testing.TestData;
import org.cardseal.testing.VehicleCards;
import org.cardseal.testing.VehicleKey;
import org.cardseal.time.Day;
import org.cardseal.time.Moment;
import org.cardseal.trust.Anchors;
import org.cardseal.trust.Issuer;
import org.cardseal.trust.IssuerContact;
import org.cardseal.trust.Part;
import org.cardseal.trust.Permissions;
import org.cardseal.trust.Scope;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.Signer;
import org.cardseal.trust.TrustException;
import org.cardseal.trust.TrustIndex;
import org.cardseal.trust.TrustList;
import org.cardseal.trust.TrustSource;
import org.cardseal.trust.TrustStore;
import org.cardseal.trust.TrustSync;
import org.cardseal.trust.Update;
import org.cardseal.types.card.CardKind;
import org.cardseal.vehicle.ChipFiles;
import org.cardseal.verify.Verdict;
import org.cardseal.verify.Verifier;
import se.digg.dgc.encoding.Base45;

/** Every parser of untrusted bytes that is our own, and WebAuthn's, which anyone can reach. */
final class Targets {
  private static final Moment AT = Moment.of(CardCase.AT);
  private static final Bytes THUMBPRINT = Bytes.of(new byte[32]);
  private static final Sealer BLANK = message -> Bytes.of(new byte[64]);
  private static final Signer SIGNER =
      new Signer(
          THUMBPRINT,
          Bytes.EMPTY,
          0,
          1L << 32,
          1L << 32,
          new Issuer("Specimen", "HU", false),
          new Permissions(List.of("*", "*-ca")),
          List.of(),
          ScopeId.NONE);

  /** Passes every signature, so that the fuzzer reaches what lies behind one. */
  private static final Crypto CREDULOUS =
      new Crypto() {
        @Override
        public Bytes sha256(Bytes message) {
          return JvmCrypto.digest(message);
        }

        @Override
        public boolean verify(Algorithm algorithm, Bytes key, Bytes message, Bytes signature) {
          return true;
        }
      };

  private Targets() {}

  static Map<String, Supplier<Target>> all() {
    Map<String, Supplier<Target>> all = new LinkedHashMap<>();
    all.put("cbor", () -> new Target(List.of(cardDocument(), token().encode()), Targets::cbor));
    all.put("cose", Targets::cose);
    all.put("base45", Targets::base45);
    all.put("tlv", Targets::tlv);
    all.put("trust-list", Targets::trustList);
    all.put("index", Targets::index);
    all.put("segment", Targets::segment);
    all.put("identifier-list", Targets::identifierList);
    all.put("dates", Targets::dates);
    all.put("table", Targets::table);
    all.put("sign-in", Targets::signIn);
    return all;
  }

  private static Target signIn() {
    AnswerReadings answers = new AnswerReadings();
    return new Target(answers.seeds(), answers::read);
  }

  private static void cbor(Bytes input) {
    Cbor lenient = Cbor.decodeLeniently(input);
    Cbor strict = Cbor.decode(input);
    assertThat(strict).isEqualTo(lenient);
    assertThat(strict.encode()).isEqualTo(input);
  }

  /** What a card or an HC1 code holds once it is inflated, or an HC1 code's payload. */
  private static Target cose() {
    Verifier verifier = verifier(SIGNER);
    return new Target(
        List.of(cardDocument(), message(token().encode()), token().encode()),
        input ->
            judge(
                verifier,
                Bytes.utf8("ED1:MDOC:").concat(Zlib.deflate(input)),
                hc1(input),
                hc1(message(input))));
  }

  private static Target base45() {
    Verifier verifier = verifier(SIGNER);
    Bytes code = hc1(message(token().encode()));
    return new Target(
        List.of(code.slice(4, code.length())),
        input -> judge(verifier, Bytes.utf8("HC1:").concat(input)));
  }

  /** A vehicle card's zip, or any one of its files. */
  private static Target tlv() {
    VehicleKey ca = VehicleKey.ca("P-256", "Specimen Authority");
    Map<String, Bytes> files =
        new TreeMap<>(VehicleCards.issued(ca.issue("P-256"), VehicleCards.values("SPECIMEN1")));
    Verifier verifier = verifier(ca.listed("", "vehicle-ca"));
    List<Bytes> seeds = new ArrayList<>(files.values());
    seeds.add(VehicleCards.zip(files));
    return new Target(
        seeds,
        input -> {
          List<Bytes> zips = new ArrayList<>(List.of(input));
          for (String name : files.keySet()) {
            Map<String, Bytes> changed = new TreeMap<>(files);
            changed.put(name, input);
            zips.add(ChipFiles.pack(changed));
          }
          judge(verifier, zips.toArray(Bytes[]::new));
        });
  }

  private static Target trustList() {
    Scope scope = new Scope(new ScopeId("cards"), 1, 2, List.of(THUMBPRINT));
    Bytes signed =
        new TrustList(1, 2, 3, List.of(SIGNER), List.of(scope), CborMap.EMPTY)
            .sign(BLANK, List.of(Anchors.handover(BLANK, THUMBPRINT)));
    Sign1 message = Sign1.fromTagged(Cbor.decode(signed));
    return new Target(
        List.of(signed, message.attachedPayload()),
        input -> {
          Bytes list =
              input.startsWith(signed.slice(0, 1))
                  ? input
                  : new Sign1(message.protectedBytes(), CborMap.EMPTY, input, message.signature())
                      .tagged()
                      .encode();
          judgeAfter(
              (path, limit) -> {
                if (path.equals(TrustIndex.PATH)) {
                  throw new IOException("the site has no index");
                }
                return list;
              });
        });
  }

  /** An index's content, or a part that an index names. */
  private static Target index() {
    Bytes id = THUMBPRINT.slice(0, 8);
    ShortLayer entries = new ShortLayer(7, THUMBPRINT.slice(0, 7), THUMBPRINT.slice(7, 14));
    Bytes part =
        new Part(
                1,
                List.of(
                    new Part.Drop(id),
                    new Update(
                        id,
                        1,
                        2,
                        List.of(SIGNER, SIGNER),
                        List.of(id),
                        List.of(id),
                        entries,
                        id,
                        new IssuerContact("a@b", "000"))))
            .encode();
    Function<Bytes, Sign1> naming =
        file ->
            Sign1.fromTagged(
                Cbor.decode(
                    new TrustIndex(
                            1,
                            2,
                            3,
                            new TrustIndex.Publisher("A", "HU", "1"),
                            List.of(),
                            List.of(JvmCrypto.digest(file)),
                            CborMap.EMPTY)
                        .sign(BLANK, List.of())));
    Sign1 usual = naming.apply(part);
    return new Target(
        List.of(part, usual.attachedPayload()),
        input -> {
          Sign1 index =
              input.startsWith(part.slice(0, 1))
                  ? naming.apply(input)
                  : new Sign1(usual.protectedBytes(), CborMap.EMPTY, input, usual.signature());
          judgeAfter((path, limit) -> path.endsWith(".cose") ? index.tagged().encode() : input);
        });
  }

  private static void judgeAfter(TrustSource source) {
    TrustSync device =
        new TrustSync(Anchors.of(List.of(Bytes.EMPTY)), CREDULOUS, new MemoryCache());
    try {
      try {
        device.refresh(source);
      } catch (TrustException refusedOrIncomplete) {
        // The verdict below is then on whatever the device has kept.
      }
      TrustStore store = device.current().orElseThrow(() -> new MalformedException("refused"));
      Verifier.create(store, CREDULOUS).verify(card(), AT).toJson();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Target segment() {
    Bytes entries = TestData.hex("01".repeat(16) + "02".repeat(16) + "f0".repeat(16));
    return new Target(
        List.of(Segment.of(1, entries, entries.slice(0, 16)).encode()),
        input -> {
          Segment segment = Segment.decode(input);
          Bytes added = segment.added();
          for (int at = 0; at < added.length(); at += Segment.ENTRY_BYTES) {
            assertThat(segment.adds(added.slice(at, at + Segment.ENTRY_BYTES))).isTrue();
          }
        });
  }

  /** A whole token, or its claims, which are then signed so that they are read. */
  private static Target identifierList() {
    VehicleKey key = VehicleKey.selfSigned("P-256", "Specimen Authority");
    String url = "https://cards.example.org/status/identifiers.cwt";
    EntrySet revoked = EntrySet.of(List.of(THUMBPRINT.slice(0, 16)));
    List<Bytes> signers = List.of(key.certificate());
    Bytes token =
        new IdentifierList(url, CardCase.AT.toInstant(), CardCase.AT.toInstant(), revoked)
            .sign(key.sealer(), signers, url);
    Sign1 message = Sign1.fromTagged(Cbor.decode(token));
    CborMap header = Cbor.decode(message.protectedBytes()).asMap("the header");
    return new Target(
        List.of(token, message.attachedPayload()),
        input ->
            IdentifierList.verify(
                input.startsWith(token.slice(0, 1))
                    ? input
                    : Sign1.sign(header, input, key.sealer()).tagged().encode(),
                url,
                signers));
  }

  private static Target dates() {
    return new Target(
        List.of(Bytes.utf8("2031-12-30")),
        input -> {
          String text = new String(input.toArray(), UTF_8);
          assertThat(Day.parse(text, "day")).isEqualTo(Day.of(LocalDate.parse(text)));
        });
  }

  /** With the many ways in which offices write a date. */
  private static Target table() {
    TableReader reader = new TableReader("disability", CardKind.DISABILITY.columns(), Map.of());
    return new Target(
        List.of(
            Bytes.utf8(
                "serial;Surname;givenName;expires\n1;Példa;Minta;30.12.2031\n2;B;A;2031. 12. 30.\n"),
            Bytes.utf8(
                "serial,familyName,givenName,expires\r\n1,\"B\",A,30/12/2031 00:00\r\n2,B,A,30 Dec 2031"),
            Bytes.utf8(
                "{\"serial\":\"1\",\"familyName\":\"B\",\"givenName\":\"\",\"expires\":\"2031-12-30\"}")),
        input -> {
          try {
            reader.read(input);
          } catch (TableException named) {
            throw new MalformedException("refused", named);
          }
        });
  }

  private static Verifier verifier(Signer signer) {
    return Verifier.create(TrustStore.withoutRevocation(List.of(signer)), CREDULOUS);
  }

  /** Each code must get a verdict that is sound JSON. The input counts as read if one is valid. */
  private static void judge(Verifier verifier, Bytes... codes) {
    boolean valid = false;
    for (Bytes code : codes) {
      Verdict verdict;
      try {
        verdict = verifier.verify(code, AT);
        Json.parse(Bytes.utf8(verdict.toJson()));
      } catch (MalformedException e) {
        throw new AssertionError("Bad input must give a verdict.", e);
      }
      valid |= verdict.status() == Status.VALID;
    }
    if (!valid) {
      throw new MalformedException("no reading of it is valid");
    }
  }

  private static Bytes card() {
    Card card =
        new Card("SPECIMEN-1", THUMBPRINT.slice(0, 16), "Minta", "Példa", new Day(2031, 12, 30));
    return CardFormat.DISABILITY.seal(card, THUMBPRINT, BLANK);
  }

  private static Bytes cardDocument() {
    return Zlib.inflate(card().slice(9, card().length()), CardFormat.MAX_INFLATED_BYTES);
  }

  private static Cbor token() {
    CBORObject certificate =
        CBORObject.FromJSONString(
            """
            {"ver": "1.3.0", "dob": "1980-05", "nam": {"fn": "Példa", "fnt": "PELDA"},
             "t": [{"tg": "840539006", "tt": "LP217198-3", "ma": "9001", "tr": "260415000",
                    "sc": "2027-06-15T09:00:00+02:00", "co": "HU", "is": "Specimen",
                    "ci": "URN:UVCI:01:HU:SPECIMEN"}]}""");
    return CborMap.EMPTY
        .with(1, Cbor.of("HU"))
        .with(4, Cbor.of(AT.epochSecond() + 100))
        .with(6, Cbor.of(AT.epochSecond() - 100))
        .with(-260, CborMap.EMPTY.with(1, Cbor.decode(Bytes.of(certificate.EncodeToBytes()))));
  }

  private static Bytes message(Bytes payload) {
    CborMap header =
        CborMap.EMPTY
            .with(Header.ALG, Header.ES256)
            .with(Header.KID, Cbor.of(THUMBPRINT.slice(0, 8)));
    return Sign1.sign(header, payload, BLANK).tagged().encode();
  }

  private static Bytes hc1(Bytes message) {
    return Bytes.utf8("HC1:" + Base45.getEncoder().encodeToString(Zlib.deflate(message).toArray()));
  }
}
