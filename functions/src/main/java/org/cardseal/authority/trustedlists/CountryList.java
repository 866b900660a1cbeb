package org.cardseal.authority.trustedlists;

import eu.europa.esig.dss.model.DSSDocument;
import eu.europa.esig.dss.model.InMemoryDocument;
import eu.europa.esig.dss.model.tsl.LOTLInfo;
import eu.europa.esig.dss.model.tsl.OtherTSLPointer;
import eu.europa.esig.dss.model.tsl.TLInfo;
import eu.europa.esig.dss.spi.tsl.TrustedListsCertificateSource;
import eu.europa.esig.dss.spi.x509.CertificateSource;
import eu.europa.esig.dss.spi.x509.CommonCertificateSource;
import eu.europa.esig.dss.tsl.function.GrantedTrustAnchorPeriodPredicate;
import eu.europa.esig.dss.tsl.job.TLValidationJob;
import eu.europa.esig.dss.tsl.source.TLSource;
import eu.europa.esig.dss.tsl.sync.SynchronizationStrategy;
import java.time.Instant;
import java.util.Date;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.UnfitException;
import org.jspecify.annotations.Nullable;

/** One country's list, which is current and well signed, as the CAs that it names. */
record CountryList(
    String territory, int sequence, Instant nextUpdate, TrustedListsCertificateSource services) {
  static final String UNREADABLE = "it is damaged, cut short, or of a format that is not known";

  /** DSS's own strategies accept what is expired or badly signed, or go by the machine's clock. */
  private record OnlyGood(Instant at) implements SynchronizationStrategy {
    @Override
    public boolean canBeSynchronized(TLInfo list) {
      try {
        requireGood(list, at);
        return true;
      } catch (MalformedException reportedByRead) {
        return false;
      }
    }

    @Override
    public boolean canBeSynchronized(LOTLInfo list) {
      return false;
    }
  }

  /**
   * Checks a file under the signers that the list of lists names for its country.
   *
   * @throws MalformedException saying why it counts for nothing
   */
  static CountryList read(ListFile file, OtherTSLPointer pointer, Instant at) {
    CertificateSource signers = new CommonCertificateSource();
    pointer.getSdiCertificates().forEach(signers::addCertificate);
    TLSource source = new TLSource();
    source.setUrl(pointer.getTSLLocation());
    source.setCertificateSource(signers);
    source.setTrustAnchorValidityPredicate(new GrantedTrustAnchorPeriodPredicate());
    TrustedListsCertificateSource services = new TrustedListsCertificateSource();
    TLValidationJob job = new TLValidationJob();
    ExecutorService thread = Executors.newSingleThreadExecutor();
    try {
      job.setExecutorService(thread);
      job.setTrustedListSources(source);
      job.setOfflineDataLoader(url -> document(file));
      job.setSynchronizationStrategy(new OnlyGood(at));
      job.setTrustedListCertificateSource(services);
      job.offlineRefresh();
    } finally {
      thread.shutdownNow();
    }
    return new CountryList(
        file.territory(),
        file.sequence(),
        requireGood(job.getSummary().getOtherTLInfos().get(0), at),
        services);
  }

  static DSSDocument document(ListFile file) {
    return new InMemoryDocument(file.content().toArray());
  }

  /** A list that gives no next update is closed (ETSI TS 119 612 5.3.15). */
  static Instant requireCurrent(@Nullable Date nextUpdate, Instant at) {
    if (nextUpdate == null) {
      throw new UnfitException(Coded.of("trusted-list-closed", "it is closed"));
    } else if (at.isAfter(nextUpdate.toInstant())) {
      throw new UnfitException(
          Coded.of("trusted-list-ran-out", "it ran out at {}", nextUpdate.toInstant()));
    }
    return nextUpdate.toInstant();
  }

  private static Instant requireGood(TLInfo list, Instant at) {
    if (!list.getParsingCacheInfo().isResultExist()) {
      throw new MalformedException(UNREADABLE);
    }
    Instant nextUpdate = requireCurrent(list.getParsingCacheInfo().getNextUpdateDate(), at);
    if (!list.getValidationCacheInfo().isValid()) {
      throw new UnfitException(
          Coded.of(
              "trusted-list-badly-signed",
              "its signature does not hold, or the list of lists does not name its signer"));
    }
    return nextUpdate;
  }
}
