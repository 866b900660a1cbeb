package org.cardseal.documents.pdf;

import java.time.Instant;
import java.util.Map;
import org.cardseal.bytes.Bytes;

/**
 * What one credential is printed from.
 *
 * @param details what is printed but not sealed, by the names of the request's fields
 * @param photo a JPEG; empty if there is none, and in a trial, for which {@link #hasPhoto} suffices
 */
public record PrintData(Bytes code, Instant issuedAt, Map<String, String> details, Bytes photo) {
  /** The detail that stands for the photograph. */
  public static final String PHOTO = "photo";

  public PrintData {
    details = Map.copyOf(details);
  }

  public boolean hasPhoto() {
    return details.containsKey(PHOTO);
  }

  /** Leaves out the details, so that they cannot reach a log. */
  @Override
  public String toString() {
    return "PrintData[" + details.keySet() + "]";
  }
}
