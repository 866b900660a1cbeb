package org.cardseal.dcc;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cardseal.cbor.Cbor;
import org.cardseal.cbor.CborMap;
import org.cardseal.time.Moment;
import org.jspecify.annotations.Nullable;

/** The "reasonable type conversions" that Annex I 3.2.7 asks of a decoder. */
final class Lenient {
  private static final long EPOCH_TIME_TAG = 1;

  private Lenient() {}

  static Cbor untagged(Cbor item) {
    return item instanceof Cbor.Tagged tagged ? untagged(tagged.item()) : item;
  }

  /** A NumericDate, which some issuers write as a float. A fraction is dropped. */
  static long seconds(Cbor item, String what) {
    Cbor number = untagged(item);
    return number instanceof Cbor.Real real && Double.isFinite(real.value())
        ? (long) real.value()
        : number.asLong(what);
  }

  /** The entries whose keys are text, as JSON would hold them. */
  static Map<String, Object> json(CborMap map) {
    Map<String, Object> json = new LinkedHashMap<>();
    for (Map.Entry<Cbor, Cbor> entry : map.entries().entrySet()) {
      Object value = json(entry.getValue());
      if (entry.getKey() instanceof Cbor.Text key && value != null) {
        json.put(key.value(), value);
      }
    }
    return json;
  }

  /** Null for a kind of item that no field can hold. The field then counts as absent. */
  private static @Nullable Object json(Cbor item) {
    if (item instanceof Cbor.Text text) {
      return text.value();
    } else if (item instanceof Cbor.Int number) {
      return number.value();
    } else if (item instanceof CborMap map) {
      return json(map);
    } else if (item instanceof Cbor.Array array) {
      List<Object> values = new ArrayList<>();
      for (Cbor element : array.items()) {
        Object value = json(element);
        if (value != null) {
          values.add(value);
        }
      }
      return values;
    } else if (item instanceof Cbor.Tagged tagged) {
      Object value = json(tagged.item());
      return tagged.tag() == EPOCH_TIME_TAG && value instanceof Long time
          ? Moment.utc(time)
          : value;
    } else if (item instanceof Cbor.Real real && real.value() == Math.floor(real.value())) {
      return (long) real.value();
    } else if (item == Cbor.Simple.TRUE || item == Cbor.Simple.FALSE) {
      return item == Cbor.Simple.TRUE;
    }
    return null;
  }

  /** A field as text, whether it was written as text or as a number. Empty if it is neither. */
  static String text(Map<?, ?> fields, String key) {
    Object value = fields.get(key);
    return value instanceof String || value instanceof Long ? value.toString() : "";
  }
}
