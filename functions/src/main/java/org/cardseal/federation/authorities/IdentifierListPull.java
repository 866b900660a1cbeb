package org.cardseal.federation.authorities;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.federation.identifierlist.IdentifierList;
import org.cardseal.platform.download.Fetcher;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Reasons;
import org.cardseal.platform.json.Json;

/** Takes in an authority's identifier list, or each list that its aggregation document names. */
final class IdentifierListPull {
  /** A list for each year of a card's life, three times over. Each costs the pull a download. */
  static final int MAX_NAMED_LISTS = 32;

  /** Twice what that many of the longest URLs take. A larger file is read as a list. */
  private static final int MAX_AGGREGATION_BYTES = 64 << 10;

  /** However far off a list's expiry is, an authority this long silent is not believed. */
  private static final Duration LONGEST_FRESHNESS = Duration.ofDays(90);

  private final Fetcher fetcher;
  private final List<Bytes> signers;
  private final ListCopies copies;

  /** A list is believed only under one of the certificates {@code signers}. */
  IdentifierListPull(Fetcher fetcher, List<Bytes> signers, ListCopies copies) {
    this.fetcher = fetcher;
    this.signers = signers;
    this.copies = copies;
  }

  /** Returns why one of an aggregation's lists was not taken in, if one was not. The others are. */
  Optional<Coded> from(String source) throws IOException {
    Optional<Fetcher.Download> first = fetch(source);
    Optional<List<String>> aggregated = first.flatMap(download -> aggregation(download.body()));
    if (aggregated.isPresent()) {
      return takeEach(aggregated.get());
    }
    first.ifPresent(download -> take(source, download));
    copies.name(List.of(source));
    return Optional.empty();
  }

  private Optional<Coded> takeEach(List<String> urls) {
    copies.name(urls);
    Optional<Coded> failure = Optional.empty();
    for (String url : urls) {
      try {
        fetch(url).ifPresent(download -> take(url, download));
      } catch (IOException | MalformedException e) {
        failure =
            Optional.of(
                Coded.of(
                    "aggregated-list-failed",
                    "list {} of its aggregation: {}",
                    urls.indexOf(url) + 1,
                    Reasons.of(e)));
      }
    }
    return failure;
  }

  /** Empty if our copy is current, and its signer is still believed. */
  private Optional<Fetcher.Download> fetch(String url) throws IOException {
    Fetcher.Version known =
        copies
            .find(url)
            .filter(
                copy ->
                    signers.stream()
                        .map(IdentifierListPull::fingerprint)
                        .anyMatch(copy.signer()::equals))
            .map(Pulled.Copy::version)
            .orElse(Fetcher.Version.NONE);
    return fetcher.get(Fetcher.url(url), known, IdentifierList.MAX_BYTES);
  }

  /** The lists that {@code body} names, if it is an aggregation document rather than a list. */
  private static Optional<List<String>> aggregation(Bytes body) {
    if (body.length() > MAX_AGGREGATION_BYTES
        || !new String(body.toArray(), UTF_8).matches("(?s)\uFEFF?\\s*\\{.*")) {
      return Optional.empty();
    }
    JsonNode lists = Json.parse(body).path("status_lists");
    if (!lists.isArray() || lists.isEmpty() || lists.size() > MAX_NAMED_LISTS) {
      throw new MalformedException(
          "its aggregation must name 1 to " + MAX_NAMED_LISTS + " status_lists");
    }
    return Optional.of(
        lists.valueStream().map(url -> Fetcher.url(url.asText()).toString()).distinct().toList());
  }

  private void take(String url, Fetcher.Download download) {
    IdentifierList.Verified verified = IdentifierList.verify(download.body(), url, signers);
    IdentifierList list = verified.list();
    Instant freshUntil =
        Collections.min(List.of(list.expires(), list.issuedAt().plus(LONGEST_FRESHNESS)));
    String object = copies.keep(url, list.issuedAt(), list.identifiers());
    copies.put(
        new Pulled.Copy(
            url,
            download.version(),
            fingerprint(verified.signer()),
            list.issuedAt(),
            freshUntil,
            object,
            list.identifiers().size(),
            verified.skipped()));
  }

  private static String fingerprint(Bytes certificate) {
    return JvmCrypto.digest(certificate).hex();
  }
}
