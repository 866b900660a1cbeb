package org.cardseal.federation.notification;

import java.util.List;
import org.cardseal.authority.x509.CertificateView;
import org.cardseal.authority.x509.X509;
import org.cardseal.crypto.Pem;
import org.cardseal.trust.TypeId;
import org.jspecify.annotations.Nullable;

/** A notification as a page that people can read, print and compare fingerprints with. */
final class NotificationPage {
  static final String POLICY = "default-src 'none'; style-src 'unsafe-inline'";

  private static final String FRAME =
      """
      <!doctype html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>Notification of %1$s</title>
      <style>
      body { font: 1.1875rem/1.5 system-ui, sans-serif; max-width: 46rem; margin: 2rem auto; padding: 0 1rem; }
      dt { font-weight: bold; margin-top: .75rem; }
      main { overflow-wrap: anywhere; }
      dd { margin: 0; }
      pre { font-size: .8rem; white-space: pre-wrap; }
      section { break-inside: avoid; }
      </style>
      </head>
      <body>
      <main>
      <h1>Notification of %1$s</h1>
      <p>The information that Annex III asks of an authority that issues %3$s.
      Before you trust a certificate, confirm its fingerprint with the authority by another
      channel.</p>
      %2$s</main>
      </body>
      </html>
      """;

  private final StringBuilder body = new StringBuilder();

  private NotificationPage() {}

  static String of(Notification notification, String issued) {
    NotificationPage page = new NotificationPage();
    page.authority(notification);
    for (int i = 0; i < notification.seals().size(); i++) {
      page.seal(i + 1, notification.seals().get(i));
    }
    return FRAME.formatted(escape(notification.authority().name()), page.body, escape(issued));
  }

  private void authority(Notification notification) {
    body.append("<dl>\n");
    row("Name", notification.authority().name());
    row("Registration number", notification.authority().registrationNumber());
    row("Country", notification.authority().country());
    row("E-mail", notification.contact().email());
    row("Telephone", notification.contact().telephone());
    row("Status of its cards", notification.statusUrl());
    row("Terms", notification.contact().termsUrl());
    row("Further information", notification.contact().informationUrl());
    body.append("</dl>\n");
  }

  private void seal(int number, NotifiedSeal seal) {
    X509 certificate = seal.x509();
    CertificateView names = CertificateView.of(certificate);
    body.append("<section>\n<h2>Seal certificate ").append(number).append("</h2>\n<dl>\n");
    row("SHA-256 fingerprint", certificate.fingerprint().replaceAll("(.{4})(?!$)", "$1 "));
    row("Subject", names.subject());
    row("Issuer", names.issuer());
    row("Valid", certificate.notBefore() + " to " + certificate.notAfter());
    row("Its cards are to be accepted until", seal.acceptUntil().toString());
    row("Cards", String.join(", ", TypeId.names(seal.types())));
    body.append("</dl>\n<pre>")
        .append(Pem.write(List.of(seal.certificate()), Pem.CERTIFICATE))
        .append("</pre>\n</section>\n");
  }

  private void row(String label, @Nullable String value) {
    if (value != null) {
      body.append("<dt>").append(label).append("</dt><dd>").append(escape(value)).append("</dd>\n");
    }
  }

  /** For the content of an element. No user's text goes into an attribute. */
  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
