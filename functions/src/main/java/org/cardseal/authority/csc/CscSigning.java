package org.cardseal.authority.csc;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Deadline;
import org.cardseal.platform.ports.SealUnavailableException;
import org.cardseal.platform.ports.Time;
import org.jspecify.annotations.Nullable;

/** Has digests signed, in as few calls as the provider allows. */
final class CscSigning {
  private static final String SHA_256 = "2.16.840.1.101.3.4.2.1";
  private static final String ECDSA_WITH_SHA_256 = "1.2.840.10045.4.3.2";
  private static final String AUTHORIZE = "credentials/authorize";

  /** What is tried with a provider that refuses a larger call, before one hash at a time. */
  private static final int FEW_HASHES = 10;

  private static final Duration POLLING = Duration.ofMillis(300);

  private static final Set<String> WRONG_PIN =
      Set.of("invalid_pin", "invalid_authentication_data", "invalid_otp");

  /** Providers answer a locked credential with their general error, and some a wrong PIN too. */
  private static final Pattern ABOUT_THE_PIN =
      Pattern.compile("(?i)\\b(pin|password|b?locked|authentication data)\\b");

  /** What allows a call to sign. It has neither member if the usual token is enough. */
  private record Grant(@Nullable String sad, @Nullable String token) {}

  private final CscService service;
  private final CscSecrets secrets;
  private final CscCalls http;
  private final CscSignIn calls;
  private final Turns.Turn turn;
  private final Learned learned;

  CscSigning(
      CscService service,
      CscSecrets secrets,
      CscCalls http,
      Turns.Turn turn,
      Learned learned,
      Time time) {
    this.service = service;
    this.secrets = secrets;
    this.http = http;
    this.calls = new CscSignIn(service, secrets, http, turn, learned, time);
    this.turn = turn;
    this.learned = learned;
  }

  CscCredential credential() {
    CscCredential known = learned.credential;
    if (known == null) {
      known = CscCredential.read(service, calls);
      learned.credential = known;
    }
    return known;
  }

  /**
   * Adds each digest's signature to {@code signatures}, in order, until the deadline. They are paid
   * for, so the caller has them even if a later call fails.
   */
  void sign(List<Bytes> digests, List<Bytes> signatures, Deadline deadline) {
    do {
      // An authorisation that is spent by one call must cover no more than that call takes.
      boolean oneCall = learned.oneCallPerAuthorisation || !usesSad();
      int most =
          Math.min(
              learned.oneHashPerAuthorisation ? 1 : credential().multisign(),
              oneCall ? learned.hashesPerCall : Integer.MAX_VALUE);
      signUnderOneGrant(first(most, digests, signatures.size()), signatures, deadline);
    } while (signatures.size() < digests.size() && (signatures.isEmpty() || !deadline.hasPassed()));
  }

  private void signUnderOneGrant(List<Bytes> digests, List<Bytes> signatures, Deadline deadline) {
    Grant grant = grant(digests).orElse(null);
    if (grant == null) {
      return;
    }
    for (int done = 0; done < digests.size() && (done == 0 || !deadline.hasPassed()); ) {
      List<Bytes> some = first(learned.hashesPerCall, digests, done);
      CscCalls.Answer answer =
          done > 0 && service.hasExtendTransaction() ? extend(grant, some) : null;
      if (answer != null && answer.isOk()) {
        grant = new Grant(answer.token("SAD"), null);
      }
      if (answer == null || answer.isOk()) {
        answer = signHash(grant, some);
      }
      if ((answer.status() == 400 || answer.status() == 413) && asksLess(some.size(), done > 0)) {
        return;
      }
      List<Bytes> signed = answer.bytes("/signatures");
      if (signed.size() != some.size()) {
        throw answer.lacks("a signature for each hash");
      }
      signatures.addAll(signed);
      done += some.size();
    }
  }

  /** Takes a refusal for a limit of the provider's, and says whether there is less to ask for. */
  private boolean asksLess(int hashes, boolean grantWasUsed) {
    if (grantWasUsed) {
      learned.oneCallPerAuthorisation = true;
    } else if (hashes > 1) {
      learned.hashesPerCall = hashes > FEW_HASHES ? FEW_HASHES : 1;
    }
    return grantWasUsed || hashes > 1;
  }

  private boolean usesSad() {
    return service.hasAuthorize() && !learned.lacksAuthorize;
  }

  /** Empty if fewer digests are to be asked for. */
  private Optional<Grant> grant(List<Bytes> digests) {
    if (usesSad()) {
      CscCalls.Answer answer = awaited(authorize(digests));
      if (answer.status() == 400 && digests.size() > 1 && turn.maySendPin()) {
        learned.oneHashPerAuthorisation = true;
        return Optional.empty();
      } else if (!answer.name().equals(AUTHORIZE) || !answer.isUnknownCall()) {
        return Optional.of(new Grant(answer.token("SAD"), null));
      }
      learned.lacksAuthorize = true;
    }
    if (service.signIn() != CscService.SignIn.LOGIN && !learned.lacksCredentialScope) {
      CscCalls.Answer answer = calls.oauth(CscService.CREDENTIAL_SCOPE, covering(digests));
      if (!answer.error().equals("invalid_scope")) {
        String token = answer.token("access_token");
        return Optional.of(
            service.version() == 1 ? new Grant(token, null) : new Grant(null, token));
      }
      learned.lacksCredentialScope = true;
    }
    return Optional.of(new Grant(null, null));
  }

  private CscCalls.Answer authorize(List<Bytes> digests) {
    ObjectNode request = about(digests).put("numSignatures", digests.size());
    String pinId = credential().pinId();
    if (pinId.isEmpty()) {
      return calls.call(AUTHORIZE, request);
    } else if (secrets.pin().isEmpty()) {
      throw new SealUnavailableException(
          Coded.of("pin-needed", "the provider asks for a PIN, and none was given"));
    } else if (service.version() == 1) {
      request.put("PIN", secrets.pin());
    } else {
      request.putArray("authData").addObject().put("id", pinId).put("value", secrets.pin());
    }
    turn.sendingPin();
    return judged(calls.call(AUTHORIZE, request));
  }

  /** A provider may answer with a handle, and give its verdict on the PIN later. */
  private CscCalls.Answer awaited(CscCalls.Answer first) {
    ObjectNode request = Json.object().put("handle", first.body().path("handle").asText());
    CscCalls.Answer answer = first;
    while (answer.status() == 202) {
      answer = judged(calls.call("credentials/authorizeCheck", request));
      http.rest(answer.status() == 202 ? POLLING : Duration.ZERO);
    }
    return answer;
  }

  private CscCalls.Answer judged(CscCalls.Answer answer) {
    boolean turnedDown =
        answer.status() / 100 == 4 && !answer.isUnknownCall() && !answer.refusesToken();
    if (credential().pinId().isEmpty()) {
      return answer;
    } else if (WRONG_PIN.contains(answer.error())) {
      throw turn.refused(Coded.of("pin-refused", "the provider refused the PIN"));
    } else if (turnedDown
        && ABOUT_THE_PIN.matcher(answer.body().path("error_description").asText()).find()) {
      throw turn.refused(
          Coded.of(
              "pin-refused-or-locked",
              "the provider refused the PIN, or has locked the credential"));
    } else if (turnedDown) {
      turn.doubtPin();
    } else if (answer.isOk()) {
      turn.pinAccepted();
    }
    return answer;
  }

  private CscCalls.Answer extend(Grant grant, List<Bytes> digests) {
    return calls.call("credentials/extendTransaction", about(digests).put("SAD", grant.sad()));
  }

  private CscCalls.Answer signHash(Grant grant, List<Bytes> digests) {
    String name = "signatures/signHash";
    ObjectNode request = about(digests).put("signAlgo", ECDSA_WITH_SHA_256);
    if (service.version() == 1) {
      request.put("hashAlgo", SHA_256);
    }
    if (grant.sad() != null) {
      request.put("SAD", grant.sad());
    }
    return grant.token() == null
        ? calls.call(name, request)
        : calls.callWith(grant.token(), name, request);
  }

  /** A request about some digests. At SCAL 2 an authorisation is bound to them. */
  private ObjectNode about(List<Bytes> digests) {
    ObjectNode request = Json.object().put("credentialID", service.credential());
    digests.forEach(request.putArray(hashesMember())::addPOJO);
    return service.version() == 1 ? request : request.put("hashAlgorithmOID", SHA_256);
  }

  /** The same for an OAuth form. */
  private Map<String, String> covering(List<Bytes> digests) {
    Map<String, String> form =
        new HashMap<>(Map.of("numSignatures", Integer.toString(digests.size())));
    form.put(
        hashesMember(),
        digests.stream()
            .map(digest -> Base64.getUrlEncoder().encodeToString(digest.toArray()))
            .collect(Collectors.joining(",")));
    if (service.version() > 1) {
      form.put("hashAlgorithmOID", SHA_256);
    }
    return form;
  }

  private String hashesMember() {
    return service.version() == 1 ? "hash" : "hashes";
  }

  private static List<Bytes> first(int most, List<Bytes> digests, int from) {
    return digests.subList(from, from + Math.min(most, digests.size() - from));
  }
}
