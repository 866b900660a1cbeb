package org.cardseal.browser;

import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSBoolean;
import org.teavm.jso.core.JSPromise;
import org.teavm.jso.typedarrays.Int8Array;

/**
 * What the page's JavaScript does for the verifier. A file or entry that is missing resolves to
 * null.
 */
public interface Host extends JSObject {
  JSPromise<Int8Array> sha256(Int8Array message);

  JSPromise<JSBoolean> verify(
      String algorithm, Int8Array publicKey, Int8Array message, Int8Array signature);

  JSPromise<Int8Array> download(String path, int limit);

  JSPromise<Int8Array> get(String name);

  JSPromise<JSObject> put(String name, Int8Array content);

  JSPromise<JSObject> retain(String[] names);
}
