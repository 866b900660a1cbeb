package org.cardseal.types.dcc.gateway.server;

import java.util.function.Supplier;
import org.cardseal.bytes.MalformedException;

/** A request that the gateway refuses, with the code that the EU's gateway gives. */
final class GatewayError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The spelling of {@code sendValue} is the EU gateway's. */
  record Body(String code, String problem, String sendValue, String details) {}

  /** Each cause, with its code and heading. */
  enum Cause {
    NO_CLIENT_CERTIFICATE("0x400", "No client certificate"),
    NO_COUNTRY("0x401", "The client certificate names no country"),
    UNKNOWN_CLIENT("0x402", "Unknown client certificate"),
    ROLE_MISSING("0x403", "A role is missing"),
    NOT_CMS("0x402", "The body is not a usable CMS message"),
    INVALID_PARAMETER("0x001", "Invalid parameter"),
    WRONG_MEDIA_TYPE("0x001", "Unsupported media type"),
    FUTURE_DATE("", "If-Modified-Since is in the future"),
    FAILED("0x008", "The gateway failed"),
    SIGNER_SIGNATURE("0x009", "The CMS signature does not hold"),
    SIGNER_REFUSED("0x004", "The signer certificate is refused"),
    SIGNER_EXISTS("0x002", "The signer certificate is already stored"),
    SIGNER_NOT_STORED("0x003", "The signer certificate could not be stored"),
    SIGNER_UNKNOWN("0x005", "The signer certificate is not stored"),
    SIGNER_NOT_YOURS("0x007", "The signer certificate cannot be deleted"),
    BATCH_SIGNATURE("0x260", "The CMS signature does not hold"),
    BATCH_INVALID("0x000", "The content is refused"),
    BATCH_NOT_YOURS("0x000", "Not this country's"),
    BATCH_UNKNOWN("0x000", "There is no such batch"),
    BATCH_GONE("0x000", "The batch is deleted or has expired"),
    VALUE_SET_UNKNOWN("0x100", "There is no such value set");

    private final String code;
    private final String heading;

    Cause(String code, String heading) {

      this.code = code;
      this.heading = heading;
    }

    GatewayError because(String details) {
      return new GatewayError(this, details);
    }

    /** Runs {@code reading}, and refuses with the rule that its input breaks. */
    <T> T unless(Supplier<T> reading) {
      try {
        return reading.get();
      } catch (MalformedException e) {
        throw because(e.rule());
      }
    }
  }

  private final Cause reason;

  private GatewayError(Cause reason, String details) {
    super(details, null, false, false);
    this.reason = reason;
  }

  Cause reason() {
    return reason;
  }

  Body body() {
    return new Body(reason.code, reason.heading, "", String.valueOf(getMessage()));
  }
}
