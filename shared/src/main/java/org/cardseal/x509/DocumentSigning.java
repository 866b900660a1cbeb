package org.cardseal.x509;

import java.util.List;
import org.cardseal.bytes.Bytes;
import org.cardseal.tlv.Tlv;

/** Decides whether a certificate's extension allows its key to sign documents. */
final class DocumentSigning {
  private static final int DIGITAL_SIGNATURE_OR_NON_REPUDIATION = 0xc0;

  // Object identifiers, as the hex of their content.
  private static final String KEY_USAGE = "551d0f";
  private static final String BASIC_CONSTRAINTS = "551d13";
  private static final String POLICIES = "551d20";
  private static final String EXTENDED_KEY_USAGE = "551d25";
  private static final String DOCUMENT_SIGNING = "2b06010505070324";

  /** The arc id-kp (RFC 5280 4.2.1.12), which has the purposes for TLS, mail and code. */
  private static final String INTERNET_PURPOSES = "2b060105050703";

  private DocumentSigning() {}

  static boolean isAllowedBy(Tlv extension, List<String> excludedArcs) {
    String oid = extension.child(0).value().hex();
    boolean critical = Der.isTrue(extension.child(1));
    Bytes value = extension.child(extension.children().size() - 1).value();
    if (oid.equals(KEY_USAGE)) {
      Bytes usage = Der.bits(Tlv.readOne(value, oid));
      return usage.length() > 0 && (usage.at(0) & DIGITAL_SIGNATURE_OR_NON_REPUDIATION) != 0;
    } else if (oid.equals(BASIC_CONSTRAINTS)) {
      List<Tlv> constraints = Tlv.readOne(value, oid).children();
      return constraints.isEmpty() || !Der.isTrue(constraints.get(0));
    } else if (oid.equals(EXTENDED_KEY_USAGE)) {
      boolean allowed = false;
      for (Tlv purpose : Tlv.readOne(value, oid).children()) {
        allowed |= !isExcluded(purpose.value().hex(), excludedArcs);
      }
      return allowed;
    }
    return !critical || oid.equals(POLICIES);
  }

  private static boolean isExcluded(String purpose, List<String> excludedArcs) {
    boolean excluded = purpose.startsWith(INTERNET_PURPOSES);
    for (String arc : excludedArcs) {
      excluded |= purpose.startsWith(arc);
    }
    return excluded && !purpose.equals(DOCUMENT_SIGNING);
  }
}
