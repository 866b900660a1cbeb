package org.cardseal.authority.trustedlists;

import static java.nio.charset.StandardCharsets.UTF_8;

import eu.europa.esig.dss.enumerations.Indication;
import eu.europa.esig.dss.model.tsl.OtherTSLPointer;
import eu.europa.esig.dss.spi.DSSUtils;
import eu.europa.esig.dss.spi.x509.CertificateSource;
import eu.europa.esig.dss.spi.x509.CommonCertificateSource;
import eu.europa.esig.dss.tsl.function.OfficialJournalSchemeInformationURI;
import eu.europa.esig.dss.tsl.parsing.LOTLParsingResult;
import eu.europa.esig.dss.tsl.parsing.LOTLParsingTask;
import eu.europa.esig.dss.tsl.source.LOTLSource;
import eu.europa.esig.dss.tsl.validation.TLValidatorTask;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.UnfitException;

/** The Commission's list, which says where each country's list is and who may sign it. */
record ListOfLists(Instant nextUpdate, Map<String, OtherTSLPointer> pointers) {
  /** A pivot is an earlier list of lists, and has its sequence number in its address. */
  private static final Pattern PIVOT = Pattern.compile("-([0-9]{1,9})\\.xml$");

  /** There were five in seven years. */
  private static final int MAX_PIVOTS = 30;

  /** The text of a certificate, wherever it stands in a list. */
  private static final Pattern CERTIFICATE = Pattern.compile("X509Certificate>([^<]{100,20000})<");

  /**
   * Checks a file's signature, under the notice's signers or those that pivots have handed on to.
   *
   * @throws MalformedException saying why it counts for nothing
   */
  static ListOfLists read(ListFile file, ListSettings settings, ListSupply supply, Instant at) {
    LOTLParsingResult list = parse(file, settings);
    SortedMap<Integer, Optional<String>> pivots = new TreeMap<>();
    // Whoever has stolen a key that a pivot replaced would leave that pivot out.
    supply.copies(ListFile.UNION).stream()
        .filter(copy -> copy.sequence() < file.sequence() && isPivot(copy, settings))
        .forEach(copy -> pivots.put(copy.sequence(), Optional.empty()));
    pivots(list).forEach((sequence, url) -> pivots.put(sequence, Optional.of(url)));
    Set<String> signers = settings.signers();
    for (Map.Entry<Integer, Optional<String>> each : pivots.headMap(file.sequence()).entrySet()) {
      Optional<ListFile> pivot = pivot(each.getKey(), each.getValue(), signers, supply);
      if (pivot.isPresent()) {
        supply.keep(pivot.get());
        signers = announced(parse(pivot.get(), settings));
      }
    }

    if (!isSignedBy(file, signers)) {
      throw new UnfitException(
          Coded.of(
              "list-of-lists-badly-signed",
              "its signature does not hold, or neither the Official Journal nor a pivot names its signer"));
    }
    return new ListOfLists(
        CountryList.requireCurrent(list.getNextUpdateDate(), at),
        list.getTlPointers().stream()
            .collect(
                Collectors.toMap(
                    OtherTSLPointer::getSchemeTerritory,
                    pointer -> pointer,
                    (first, second) -> first)));
  }

  /** The addresses of the pivots that a list names since the notice, by their sequence numbers. */
  private static Map<Integer, String> pivots(LOTLParsingResult list) {
    Map<Integer, String> pivots = new HashMap<>();
    for (String url : list.getPivotURLs()) {
      Matcher numbered = PIVOT.matcher(url);
      if (numbered.find() && pivots.size() < MAX_PIVOTS) {
        pivots.put(Integer.parseInt(numbered.group(1)), url);
      }
    }
    return pivots;
  }

  /** A pivot names itself. One from before the notice does not name that. */
  private static boolean isPivot(ListFile file, ListSettings settings) {
    try {
      LOTLParsingResult list = parse(file, settings);
      return settings.notice().equals(list.getSigningCertificateAnnouncementURL())
          && pivots(list).containsKey(file.sequence());
    } catch (MalformedException unreadable) {
      return false;
    }
  }

  /** A pivot is signed by the signers that it replaces, and counts however old it is. */
  private static Optional<ListFile> pivot(
      int sequence, Optional<String> url, Set<String> signers, ListSupply supply) {
    Predicate<ListFile> isIt = file -> file.sequence() == sequence && isSignedBy(file, signers);
    return supply.copies(ListFile.UNION).stream()
        .filter(isIt)
        .findFirst()
        .or(() -> url.flatMap(address -> supply.download(ListFile.UNION, address)).filter(isIt));
  }

  /** The signers that a list of lists names for its successors. */
  private static Set<String> announced(LOTLParsingResult list) {
    return list.getLotlPointers().stream()
        .flatMap(pointer -> pointer.getSdiCertificates().stream())
        .map(certificate -> JvmCrypto.digest(Bytes.of(certificate.getEncoded())).hex())
        .collect(Collectors.toSet());
  }

  /** Signers are known by their fingerprints, and a list carries its signer's certificate. */
  private static boolean isSignedBy(ListFile file, Set<String> signers) {
    try {
      CertificateSource known = new CommonCertificateSource();
      CERTIFICATE
          .matcher(new String(file.content().toArray(), UTF_8))
          .results()
          .map(found -> Base64.getMimeDecoder().decode(found.group(1).replaceAll("&#\\w+;", "")))
          .filter(der -> signers.contains(JvmCrypto.digest(Bytes.of(der)).hex()))
          .forEach(der -> known.addCertificate(DSSUtils.loadCertificate(der)));
      return new TLValidatorTask(CountryList.document(file), known).get().getIndication()
          == Indication.TOTAL_PASSED;
    } catch (RuntimeException unsigned) {
      return false;
    }
  }

  private static LOTLParsingResult parse(ListFile file, ListSettings settings) {
    LOTLSource source = new LOTLSource();
    source.setPivotSupport(true);
    // Pivots from before the notice lead only to the signers that it gives.
    source.setSigningCertificatesAnnouncementPredicate(
        new OfficialJournalSchemeInformationURI(settings.notice()));
    try {
      LOTLParsingResult list = new LOTLParsingTask(CountryList.document(file), source).get();
      if (list.getPivotURLs() == null || list.getTlPointers() == null) {
        throw new MalformedException("it points to no lists");
      }
      return list;
    } catch (RuntimeException e) {
      throw new MalformedException(CountryList.UNREADABLE, e);
    }
  }
}
