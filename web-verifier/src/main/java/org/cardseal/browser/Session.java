package org.cardseal.browser;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.cardseal.bytes.Bytes;
import org.cardseal.time.Moment;
import org.cardseal.trust.Anchors;
import org.cardseal.trust.SignedList;
import org.cardseal.trust.TrustException;
import org.cardseal.trust.TrustFile;
import org.cardseal.trust.TrustIndex;
import org.cardseal.trust.TrustList;
import org.cardseal.trust.TrustStore;
import org.cardseal.trust.TrustSync;
import org.cardseal.verify.Verifier;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSExport;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSPromise;
import org.teavm.jso.core.JSString;
import org.teavm.jso.typedarrays.Int8Array;

/**
 * Holds the trust data for one set of pinned keys, and verifies codes against it. The methods that
 * handle trust data give "" or a {@link TrustException.Kind}; call one of them at a time.
 */
public final class Session {
  private final Anchors anchors;
  private final Browser browser;
  private final TrustSync sync;
  private TrustStore store = TrustStore.withoutRevocation(List.of());
  private String problem = "";

  Session(Anchors anchors, Browser browser) {
    this.anchors = anchors;
    this.browser = browser;
    this.sync = new TrustSync(anchors, browser, browser);
  }

  /** Loads the trust data that the device has stored. */
  @JSExport
  public JSPromise<JSString> load() {
    return attempt(() -> {});
  }

  @JSExport
  public JSPromise<JSString> refresh() {
    return attempt(() -> sync.refresh(browser));
  }

  @JSExport
  public JSPromise<JSString> refreshFrom(Int8Array trustFile) {
    return attempt(() -> sync.refresh(TrustFile.open(Browser.bytes(trustFile))));
  }

  /** Checks that the pinned keys verify the host's list, and stores nothing. */
  @JSExport
  public JSPromise<JSString> tryAnchors() {
    return promise(
        () ->
            outcome(
                () ->
                    TrustList.verify(
                        browser.fetch(TrustList.PATH, TrustList.MAX_BYTES), anchors, browser)));
  }

  /** Why trust data was last refused, in English. */
  @JSExport
  public String problem() {
    return problem;
  }

  /** The dates, state and publisher of the data in use, or null while there is none. */
  @JSExport
  public @Nullable JSObject summary() {
    SignedList list = store.list().orElse(null);
    return list == null
        ? null
        : describe(
            (double) list.issuedAt(),
            (double) list.nextUpdate(),
            store.isComplete(),
            list instanceof TrustIndex index ? index.publisher().name() : "");
  }

  /** The verdict, as the JSON that the command prints. */
  @JSExport
  public JSPromise<JSString> verify(Int8Array code, double epochSecond, int offsetSeconds) {
    Bytes bytes = Browser.bytes(code);
    Moment at = new Moment((long) epochSecond, offsetSeconds);
    return promise(() -> Verifier.create(store, browser).verify(bytes, at).toJson());
  }

  private interface Step {
    void run() throws IOException, TrustException;
  }

  private JSPromise<JSString> attempt(Step step) {
    return promise(
        () -> {
          String outcome = outcome(step);
          store = sync.current().orElse(store);
          return outcome;
        });
  }

  private String outcome(Step step) {
    try {
      step.run();
      return "";
    } catch (TrustException e) {
      problem = String.valueOf(e.getMessage());
      return e.kind().name();
    } catch (IOException e) {
      problem = String.valueOf(e.getMessage());
      return TrustException.Kind.UNAVAILABLE.name();
    }
  }

  private static JSPromise<JSString> promise(Callable<String> work) {
    return JSPromise.callAsync(() -> JSString.valueOf(work.call()));
  }

  @JSBody(
      params = {"issuedAt", "nextUpdate", "complete", "authority"},
      script =
          "return {issuedAt: issuedAt, nextUpdate: nextUpdate, complete: complete, authority: authority};")
  private static native JSObject describe(
      double issuedAt, double nextUpdate, boolean complete, String authority);
}
