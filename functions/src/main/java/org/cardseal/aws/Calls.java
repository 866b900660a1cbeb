package org.cardseal.aws;

import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.function.Supplier;
import org.cardseal.platform.ports.UnavailableException;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.core.exception.SdkException;

/** Turns the SDK's failures into the ports' own. */
final class Calls {
  private Calls() {}

  /** Names AWS's error code, and leaves out its message, which may quote a key. */
  static <T> T make(String step, Supplier<T> call) {
    try {
      return call.get();
    } catch (AwsServiceException e) {
      throw new UnavailableException(step + ": " + errorCode(e), e);
    } catch (SdkException | UncheckedIOException e) {
      throw new UnavailableException(step + ": no credentials, or no answer from AWS", e);
    }
  }

  /** AWS's name for a refusal, or else its HTTP status. */
  static String errorCode(AwsServiceException refusal) {
    String code = refusal.awsErrorDetails() == null ? null : refusal.awsErrorDetails().errorCode();
    return Objects.toString(code, "HTTP " + refusal.statusCode());
  }
}
