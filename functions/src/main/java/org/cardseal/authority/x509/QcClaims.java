package org.cardseal.authority.x509;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.qualified.ETSIQCObjectIdentifiers;
import org.bouncycastle.asn1.x509.qualified.QCStatement;
import org.cardseal.platform.input.Coded;

/**
 * What a certificate's qcStatements claim (ETSI EN 319 412-5). Anyone can write them, so they count
 * only under a qualified provider.
 *
 * @param device that the key is in a qualified seal creation device
 */
record QcClaims(boolean qualified, boolean seal, boolean device) {
  private static final QcClaims NONE = new QcClaims(false, false, false);

  static QcClaims of(X509 certificate) {
    Extension extension = certificate.holder().getExtension(Extension.qCStatements);
    if (extension == null) {
      return NONE;
    }
    try {
      Set<ASN1ObjectIdentifier> statements = new HashSet<>();
      Set<ASN1Encodable> types = new HashSet<>();
      for (ASN1Encodable element : ASN1Sequence.getInstance(extension.getParsedValue())) {
        QCStatement statement = QCStatement.getInstance(element);
        statements.add(statement.getStatementId());
        if (statement.getStatementId().equals(ETSIQCObjectIdentifiers.id_etsi_qcs_QcType)
            && statement.getStatementInfo() != null) {
          ASN1Sequence.getInstance(statement.getStatementInfo()).forEach(types::add);
        }
      }
      return new QcClaims(
          statements.contains(ETSIQCObjectIdentifiers.id_etsi_qcs_QcCompliance),
          types.contains(ETSIQCObjectIdentifiers.id_etsi_qct_eseal),
          statements.contains(ETSIQCObjectIdentifiers.id_etsi_qcs_QcSSCD));
    } catch (RuntimeException unreadable) {
      return NONE;
    }
  }

  /** What a qualified seal needs (Regulation 910/2014, Article 3(27)) and these do not claim. */
  Optional<Coded> shortfall() {
    if (!qualified) {
      return Optional.of(
          Coded.of("not-claimed-qualified", "the certificate does not claim to be qualified"));
    } else if (!seal) {
      return Optional.of(Coded.of("not-claimed-for-seals", "the certificate is not one for seals"));
    }
    return device
        ? Optional.empty()
        : Optional.of(
            Coded.of(
                "not-claimed-in-device",
                "the certificate does not say that the key is in a qualified device"));
  }
}
