package org.cardseal.verify;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cardseal.credential.Message;
import org.cardseal.trust.Issuer;
import org.cardseal.trust.IssuerContact;
import org.jspecify.annotations.Nullable;

/**
 * Writes a verdict as JSON without a library, so that the page and the command give the same text.
 */
final class VerdictJson {
  private final StringBuilder out = new StringBuilder();

  private VerdictJson() {}

  static String write(Verdict verdict, @Nullable String file) {
    Map<String, Object> json = new LinkedHashMap<>();
    if (file != null) {
      json.put("file", file);
    }
    json.put("status", verdict.status().name());
    json.put("reason", verdict.reason().text());
    verdict.type().ifPresent(type -> json.put("type", type));
    Map<String, Object> checks = new LinkedHashMap<>();
    for (Check check : Check.values()) {
      checks.put(lowerCase(check), lowerCase(verdict.result(check)));
    }
    json.put("checks", checks);
    verdict
        .issuer()
        .ifPresent(
            issuer -> {
              json.put("issuer", issuer(issuer));
              verdict.contact().ifPresent(contact -> json.put("contact", contact(contact)));
              json.put("claims", verdict.claims());
            });
    List<Object> warnings = new ArrayList<>();
    List<Object> warningCodes = new ArrayList<>();
    for (Message warning : verdict.warnings()) {
      warnings.add(warning.text());
      warningCodes.add(coded(warning));
    }
    json.put("warnings", warnings);
    Map<String, Object> codes = new LinkedHashMap<>();
    codes.put("reason", coded(verdict.reason()));
    codes.put("warnings", warningCodes);
    json.put("codes", codes);
    VerdictJson writer = new VerdictJson();
    writer.value(json);
    return writer.out.toString();
  }

  private static Map<String, Object> issuer(Issuer issuer) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("name", issuer.name());
    json.put("country", issuer.country());
    json.put("qualified", issuer.qualified());
    return json;
  }

  private static Map<String, Object> contact(IssuerContact contact) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("email", contact.email());
    json.put("telephone", contact.telephone());
    return json;
  }

  private static Map<String, Object> coded(Message message) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("code", message.code());
    json.put("arguments", message.arguments());
    return json;
  }

  /** Only for ASCII names. {@code toLowerCase} would bring Unicode's tables into the page. */
  private static String lowerCase(Enum<?> constant) {
    char[] letters = constant.name().toCharArray();
    for (int i = 0; i < letters.length; i++) {
      letters[i] = (char) (letters[i] | 0x20);
    }
    return new String(letters);
  }

  private void value(@Nullable Object value) {
    if (value instanceof String text) {
      text(text);
    } else if (value instanceof Map<?, ?> map) {
      String separator = "";
      out.append('{');
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        out.append(separator);
        value(entry.getKey());
        out.append(':');
        value(entry.getValue());
        separator = ",";
      }
      out.append('}');
    } else if (value instanceof List<?> list) {
      out.append('[');
      for (int i = 0; i < list.size(); i++) {
        out.append(i == 0 ? "" : ",");
        value(list.get(i));
      }
      out.append(']');
    } else {
      out.append(value);
    }
  }

  private void text(String text) {
    out.append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        out.append('\\').append(c);
      } else if (isDisplayControl(c)) {
        out.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
      } else {
        out.append(c);
      }
    }
    out.append('"');
  }

  /** Controls, line separators and bidirectional overrides, which a terminal would act on. */
  private static boolean isDisplayControl(char c) {
    return c < 0x20
        || (c >= 0x7f && c <= 0x9f)
        || (c >= 0x2028 && c <= 0x202e)
        || (c >= 0x2066 && c <= 0x2069);
  }
}
