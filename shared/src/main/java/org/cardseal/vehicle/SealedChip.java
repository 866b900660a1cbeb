package org.cardseal.vehicle;

import java.util.ArrayList;
import java.util.List;
import org.cardseal.bytes.Bytes;
import org.cardseal.credential.Content;
import org.cardseal.credential.Sealed;
import org.cardseal.crypto.Crypto;
import org.cardseal.trust.Permissions;
import org.cardseal.trust.Signer;
import org.cardseal.trust.TrustStore;

/** A chip's two signed sets of files. Both must pass, and both must be one authority's. */
final class SealedChip extends Sealed {
  private final FileSet a;
  private final FileSet b;
  private final VehicleData data;

  SealedChip(FileSet a, FileSet b, VehicleData data) {
    this.a = a;
    this.b = b;
    this.data = data;
  }

  /** A data file with its signature and certificate. */
  record FileSet(String name, DataFile file, Bytes signature, CardCertificate certificate) {
    /** Takes the three files from index {@code first} of {@link ChipFiles#IDS}. */
    static FileSet read(List<Bytes> files, int first, OtherTypes otherTypes) {
      String name = ChipFiles.name(ChipFiles.IDS.get(first));
      return new FileSet(
          name,
          DataFile.read(files.get(first), name),
          files.get(first + 1),
          new CardCertificate(
              files.get(first + 2), ChipFiles.name(ChipFiles.IDS.get(first + 2)), otherTypes));
    }

    boolean isSigned(Crypto crypto) {
      return SignatureFile.verifies(signature, file.stored(), certificate.key(), crypto)
          || isSignedWithoutPadding(crypto);
    }

    boolean isSignedWithoutPadding(Crypto crypto) {
      return !file.content().equals(file.stored())
          && SignatureFile.verifies(signature, file.content(), certificate.key(), crypto);
    }
  }

  /**
   * Merges each signer of set A with each signer of set B from the same authority. The merged
   * signer is valid only while both are, and may seal vehicle cards only if both may.
   */
  @Override
  protected List<Signer> candidates(TrustStore trust, Crypto crypto) {
    List<Signer> candidates = new ArrayList<>();
    List<Signer> signersOfB = b.certificate().signers(trust, crypto);
    for (Signer ofA : a.certificate().signers(trust, crypto)) {
      for (Signer ofB : signersOfB) {
        if (ofA.scope().equals(ofB.scope())
            && ofA.issuer().name().equals(ofB.issuer().name())
            && ofA.issuer().country().equals(ofB.issuer().country())) {
          candidates.add(
              new Signer(
                  ofA.thumbprint(),
                  ofA.publicKey(),
                  Math.max(ofA.notBefore(), ofB.notBefore()),
                  Math.min(ofA.notAfter(), ofB.notAfter()),
                  Math.min(ofA.acceptUntil(), ofB.acceptUntil()),
                  ofA.issuer(),
                  ofB.permissions().maySeal(VehicleFormat.TYPE)
                      ? ofA.permissions()
                      : Permissions.NONE,
                  ofA.keyPurposes(),
                  ofA.scope()));
        }
      }
    }
    return candidates;
  }

  /**
   * Uses the keys on the card, which is safe because a candidate exists only if both certificates
   * are trusted.
   */
  @Override
  protected boolean isSealedBy(Signer candidate, Crypto crypto) {
    return a.isSigned(crypto) && b.isSigned(crypto);
  }

  @Override
  protected Content content(TrustStore trust, Crypto crypto) {
    List<Bytes> entries = new ArrayList<>();
    entries.add(VehicleFormat.cardEntry(a.file().content(), crypto));
    List<String> unsignedPadding = new ArrayList<>();
    for (FileSet set : List.of(a, b)) {
      entries.add(set.certificate().revocationEntry(crypto));
      if (set.isSignedWithoutPadding(crypto)) {
        unsignedPadding.add(set.name());
      }
    }
    return data.content(entries, unsignedPadding, crypto);
  }
}
