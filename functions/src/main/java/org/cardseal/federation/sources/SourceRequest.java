package org.cardseal.federation.sources;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.crypto.Pem;
import org.cardseal.federation.notification.Notification;
import org.cardseal.platform.download.Fetcher;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Reasons;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Settings;
import org.cardseal.trust.Anchors;
import org.cardseal.trust.Part;
import org.cardseal.trust.TrustIndex;
import org.cardseal.trust.TypeId;
import org.cardseal.trust.Update;

/** Turns a request to follow another Cardseal into a {@link Source}, or refuses it. */
public final class SourceRequest {
  /** Leaves a request time to answer within API Gateway's 29 seconds. */
  static final Duration TIME = Duration.ofSeconds(15);

  private static final String URL = "url";
  private static final String ANCHOR = "anchor";
  private static final String COUNTRIES = "countries";
  private static final String CONFIRM_NAME = "confirmName";

  /** Leaves room for a part's path within the longest address that is downloaded. */
  private static final int MAX_URL = 500;

  /** Several lifetimes of renamings. */
  private static final int MAX_NAMES = 20;

  private final Keyring keyring;
  private final Settings settings;
  private final List<TypeId> types;

  /** {@code types} are those for which a source can be followed. */
  public SourceRequest(Keyring keyring, Settings settings, List<TypeId> types) {
    this.keyring = keyring;
    this.settings = settings;
    this.types = types;
  }

  Fetcher fetcher() {
    return new Fetcher(settings, TIME);
  }

  /** Downloads the index, to learn whose it is. */
  Source read(Fields fields) {
    fields.allowOnly(URL, ANCHOR, "types", COUNTRIES, "ownOnly", CONFIRM_NAME);
    String url = url(fields);
    List<Bytes> anchors = anchors(fields);
    List<TypeId> chosen = fields.choices("types", types, TypeId::name);
    List<String> countries = countries(fields);
    boolean ownOnly = fields.flag("ownOnly");
    SourceSite site = new SourceSite(fetcher(), url, anchors);
    try {
      TrustIndex index = site.index(Fetcher.Version.NONE).orElseThrow().index();
      Authority authority = SourceSite.publisher(index);
      if (authority.id().equals(keyring.authority().id())) {
        throw Refusal.conflict(
            "own-source",
            "This list has our own registration number, and a source cannot speak for us.");
      }
      Set<String> names = new LinkedHashSet<>(List.of(authority.name()));
      if (fields.flag(CONFIRM_NAME)) {
        names.addAll(namesOfSeals(site, index));
      }
      return new Source(
          url,
          anchors,
          new Source.Terms(authority, List.copyOf(names), chosen, countries, ownOnly),
          null,
          null,
          null);
    } catch (IOException | MalformedException e) {
      throw fields.invalid(
          URL,
          "source-refused",
          "{} cannot be followed: {}.",
          url + TrustIndex.PATH,
          Reasons.of(e));
    }
  }

  private static List<String> namesOfSeals(SourceSite site, TrustIndex index) throws IOException {
    Set<String> names = new LinkedHashSet<>();
    for (Bytes hash : index.own()) {
      for (Part.Change change : Part.decode(site.part(hash)).changes()) {
        if (change instanceof Update update && update.signers() != null) {
          update.signers().forEach(signer -> names.add(signer.issuer().name()));
        }
      }
    }
    return names.stream()
        .filter(name -> name.length() <= Offers.MAX_TEXT)
        .limit(MAX_NAMES)
        .toList();
  }

  /** The site's address, from that or from the address of either form of its list. */
  private String url(Fields fields) {
    URI url = Notification.url(fields, URL);
    String site = url.toString().replaceFirst("trust/(index|list)\\.cose$", "");
    if (url.getRawQuery() != null || url.getRawFragment() != null || site.length() > MAX_URL) {
      throw fields.invalid(
          URL,
          "bad-source-url",
          "this must be a site's address of at most {} characters, with no ? or # in it.",
          MAX_URL);
    } else if (!site.startsWith("https:") && !Fetcher.allowsLoopback(settings)) {
      throw fields.invalid(
          URL,
          "status-url-not-https",
          "this must start with https://. For a trial on one machine, start the server with CARDSEAL_ALLOW_LOOPBACK=true.");
    }
    return site.endsWith("/") ? site : site + "/";
  }

  private static List<Bytes> anchors(Fields fields) {
    // PEM is ASCII, so dropping zero bytes also reads the UTF-16 that PowerShell saves.
    String pem = new String(fields.file(ANCHOR).toArray(), ISO_8859_1).replace("\0", "");
    try {
      List<Bytes> keys = Pem.read(pem, Pem.PUBLIC_KEY);
      if (keys.isEmpty() || keys.size() > Anchors.MAX_HANDOVERS) {
        throw new MalformedException(
            "this must be the source's anchor.pem, with 1 to "
                + Anchors.MAX_HANDOVERS
                + " PUBLIC KEY blocks");
      }
      return keys;
    } catch (MalformedException e) {
      throw fields.invalid(
          ANCHOR,
          "bad-anchor",
          "{}.",
          Coded.of("not-an-anchor", "this is no anchor.pem").saying(e.rule()));
    }
  }

  private static List<String> countries(Fields fields) {
    if (!fields.has(COUNTRIES)) {
      return List.of();
    }
    JsonNode given = fields.required(COUNTRIES);
    if (!given.isArray() || given.isEmpty()) {
      throw fields.invalid(
          COUNTRIES,
          "bad-country-list",
          "this must be a list of one or more countries, or be left out for all.");
    }
    Set<String> countries = new TreeSet<>();
    for (JsonNode country : given) {
      String code = country.asText().strip().toUpperCase(Locale.ROOT);
      if (!Locale.getISOCountries(Locale.IsoCountryCode.PART1_ALPHA2).contains(code)) {
        throw fields.invalid(
            COUNTRIES,
            "bad-country",
            "{} is not an ISO code such as HU or GR.",
            Refusal.quote(country.asText()));
      }
      countries.add(code);
    }
    return List.copyOf(countries);
  }
}
