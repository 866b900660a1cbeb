package org.cardseal.types.dcc.gateway.protocol;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.security.Provider;
import java.security.cert.CertificateException;
import java.util.Collection;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1Primitive;
import org.bouncycastle.asn1.cms.CMSObjectIdentifiers;
import org.bouncycastle.asn1.cms.ContentInfo;
import org.bouncycastle.asn1.cms.SignedData;
import org.bouncycastle.asn1.nist.NISTObjectIdentifiers;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cms.CMSException;
import org.bouncycastle.cms.CMSProcessableByteArray;
import org.bouncycastle.cms.CMSSignedData;
import org.bouncycastle.cms.CMSSignedDataGenerator;
import org.bouncycastle.cms.SignerInfoGeneratorBuilder;
import org.bouncycastle.cms.SignerInformation;
import org.bouncycastle.cms.jcajce.JcaSimpleSignerInfoVerifierBuilder;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.bouncycastle.operator.ContentSigner;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.bc.BcDigestCalculatorProvider;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.ports.UnavailableException;
import org.jspecify.annotations.Nullable;

/** A CMS SignedData (RFC 5652) of one signer and its one certificate. Nothing is verified yet. */
public final class Cms {
  /** Knows RSA-PSS under its CMS names, and checks ECDSA ten times faster than the JDK. */
  static final Provider PROVIDER = new BouncyCastleProvider();

  /** Annex IV 5.1.2. */
  static final Set<ASN1ObjectIdentifier> DIGESTS =
      Set.of(
          NISTObjectIdentifiers.id_sha256,
          NISTObjectIdentifiers.id_sha384,
          NISTObjectIdentifiers.id_sha512);

  private static final int SEQUENCE = 0x30;
  private static final Pattern ARMOUR = Pattern.compile("-----(BEGIN|END) (CMS|PKCS7)-----|\\s");

  private final Bytes encoded;
  private final SignerInformation signature;
  private final DccCertificate signer;
  private final Bytes content;

  private Cms(Bytes encoded, CMSSignedData data) throws IOException {
    Collection<X509CertificateHolder> certificates = data.getCertificates().getMatches(null);
    if (certificates.size() != 1 || data.getSignerInfos().size() != 1) {
      throw new MalformedException("the CMS must hold one signature and one certificate");
    } else if (data.getSignedContent() == null
        || !CMSObjectIdentifiers.data.getId().equals(data.getSignedContentTypeOID())) {
      throw new MalformedException("the CMS must have its content attached, as id-data");
    }
    this.encoded = encoded;
    signature = data.getSignerInfos().iterator().next();
    signer = DccCertificate.of(Bytes.of(certificates.iterator().next().getEncoded()));
    content = Bytes.of((byte[]) data.getSignedContent().getContent());
  }

  /**
   * Reads a message with its content: base64 text as the EU's gateway has it, or DER, BER or PEM.
   *
   * @throws MalformedException if it is none
   */
  public static Cms read(Bytes body) {
    boolean binary = body.length() > 0 && body.at(0) == SEQUENCE;
    String text = binary ? "" : ARMOUR.matcher(new String(body.toArray(), US_ASCII)).replaceAll("");
    return parse(binary ? body : Wire.fromBase64(text, "the CMS"), null);
  }

  /** As {@link #read}, for a signature that travels apart from its content. */
  public static Cms detached(Bytes signature, Bytes content) {
    return parse(signature, content);
  }

  /** Signs {@code content} with the key of {@code certificate}. */
  public static Cms sign(Bytes content, DccCertificate certificate, ContentSigner key) {
    try {
      CMSSignedDataGenerator generator = new CMSSignedDataGenerator();
      generator.addSignerInfoGenerator(
          new SignerInfoGeneratorBuilder(new BcDigestCalculatorProvider())
              .build(key, certificate.x509()));
      generator.addCertificate(certificate.x509());
      CMSSignedData data = generator.generate(new CMSProcessableByteArray(content.toArray()), true);
      return new Cms(Bytes.of(data.getEncoded("DER")), data);
    } catch (CMSException | OperatorCreationException | IOException e) {
      throw new UnavailableException("signing a CMS message", e);
    }
  }

  /** The bytes as they came, without any base64. */
  public Bytes encoded() {
    return encoded;
  }

  /** The certificate inside. Whether to trust it is the caller's question. */
  public DccCertificate signer() {
    return signer;
  }

  /** The content, if the key of {@link #signer} signed it, with SHA-256 or longer. */
  public Optional<Bytes> verifiedContent() {
    try {
      // This checks against the key. A check against the certificate would trust the signing time,
      // which the signer chooses.
      boolean sound =
          DIGESTS.contains(signature.getDigestAlgorithmID().getAlgorithm())
              && signature.verify(
                  new JcaSimpleSignerInfoVerifierBuilder()
                      .setProvider(PROVIDER)
                      .build(
                          new JcaX509CertificateConverter()
                              .setProvider(PROVIDER)
                              .getCertificate(signer.x509())
                              .getPublicKey()));
      return sound ? Optional.of(content) : Optional.empty();
    } catch (CMSException | OperatorCreationException | CertificateException | RuntimeException e) {
      return Optional.empty();
    }
  }

  /** The same signature with the content taken out, as the trust list carries it. */
  public Bytes withoutContent() {
    SignedData whole =
        SignedData.getInstance(ContentInfo.getInstance(encoded.toArray()).getContent());
    SignedData bare =
        new SignedData(
            whole.getDigestAlgorithms(),
            new ContentInfo(CMSObjectIdentifiers.data, null),
            whole.getCertificates(),
            null,
            whole.getSignerInfos());
    try {
      return Bytes.of(new ContentInfo(CMSObjectIdentifiers.signedData, bare).getEncoded("DL"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Cms parse(Bytes encoded, @Nullable Bytes detachedContent) {
    try {
      ContentInfo info = ContentInfo.getInstance(ASN1Primitive.fromByteArray(encoded.toArray()));
      if (info == null || !CMSObjectIdentifiers.signedData.equals(info.getContentType())) {
        throw new MalformedException("the body is not a CMS SignedData");
      }
      return new Cms(
          encoded,
          detachedContent == null
              ? new CMSSignedData(info)
              : new CMSSignedData(new CMSProcessableByteArray(detachedContent.toArray()), info));
    } catch (MalformedException e) {
      throw e;
    } catch (CMSException | IOException | RuntimeException e) {
      throw new MalformedException("the body is not a CMS SignedData", e);
    }
  }
}
