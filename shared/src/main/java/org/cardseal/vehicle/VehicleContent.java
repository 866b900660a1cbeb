package org.cardseal.vehicle;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardseal.bytes.Bytes;
import org.cardseal.credential.Content;
import org.cardseal.credential.Finding;
import org.cardseal.credential.Message;
import org.cardseal.credential.Status;
import org.cardseal.time.Day;
import org.cardseal.time.Moment;
import org.jspecify.annotations.Nullable;

/** A registration as the verifier judges and shows it. Most have no last day (code H). */
record VehicleContent(
    Map<String, Object> claims,
    @Nullable Day expires,
    List<Bytes> revocationEntries,
    List<Message> remarks)
    implements Content {
  @Override
  public Optional<Finding> validityAt(Moment at) {
    if (expires == null || at.day().compareTo(expires) <= 0) {
      return Optional.empty();
    }
    return Optional.of(
        Finding.of(Status.EXPIRED, "expired", "The card expired on {}.", expires.toString()));
  }

  @Override
  public List<Message> warnings(Moment at) {
    return remarks;
  }

  /**
   * A registration lasts as long as its holder keeps the vehicle, which may be longer than the
   * signer's certificate lasts.
   */
  @Override
  public boolean outlivesSigner() {
    return true;
  }
}
