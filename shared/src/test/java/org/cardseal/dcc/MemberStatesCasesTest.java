package org.cardseal.dcc;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.credential.Content;
import org.cardseal.credential.Trace;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.testing.DccCase;
import org.cardseal.testing.Tally;
import org.cardseal.time.Moment;
import org.cardseal.trust.Signer;
import org.cardseal.trust.TrustStore;
import org.cardseal.verify.Check;
import org.cardseal.verify.Check.Result;
import org.cardseal.verify.Verdict;
import org.cardseal.verify.Verifier;
import org.junit.jupiter.api.Test;

/** The codes that the member states published, against the results that they expect. */
class MemberStatesCasesTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Map<String, String> EXCEPTIONS =
      Map.of(
          "IS/3 KEYUSAGE",
          "its signer names none of the three key purposes, and so may seal any (Annex IV 5.3)",
          "FR/test_pcr_ok VALIDJSON",
          "its JSON gives other times than its own signed payload");

  @Test
  void everyStatedExpectationIsMet() throws IOException {
    Tally tally = new Tally(EXCEPTIONS);
    List<DccCase> cases = DccCase.all();
    for (DccCase sample : cases) {
      Bytes code = Bytes.utf8(sample.text());
      Signer signer = sample.signer();
      Verdict verdict =
          Verifier.create(TrustStore.withoutRevocation(List.of(signer)))
              .verify(code, Moment.of(sample.clock()));
      Set<String> stages = stagesReached(code);
      Content content = contentOf(code);
      tally.record(sample, "UNPREFIX", stages.contains("prefix"));
      tally.record(sample, "B45DECODE", stages.contains("compressed bytes"));
      tally.record(sample, "COMPRESSION", stages.contains("inflated bytes"));
      tally.record(sample, "DECODE", content != null);
      tally.record(
          sample, "VALIDJSON", content != null && agrees(sample.json().get("JSON"), content));
      tally.record(sample, "VERIFY", verdict.result(Check.SIGNATURE) == Result.PASS);
      tally.record(sample, "EXPIRATIONCHECK", verdict.result(Check.VALIDITY) == Result.PASS);
      tally.record(sample, "KEYUSAGE", content != null && content.mayBeSealedBy(signer));
    }
    tally.conclude("dgc-testdata on the JVM: " + cases.size() + " cases");
  }

  private static Set<String> stagesReached(Bytes code) {
    Set<String> stages = new HashSet<>();
    try {
      if (DccFormat.HC1.recognises(code)) {
        DccFormat.HC1.decode(code, (name, result) -> stages.add(name));
      }
      return stages;
    } catch (MalformedException stopped) {
      return stages;
    }
  }

  /** Read whatever the seal, since the cases judge each stage by itself. */
  private static Content contentOf(Bytes code) {
    try {
      return DccFormat.HC1.recognises(code)
          ? ((SealedDcc) DccFormat.HC1.decode(code, Trace.NONE))
              .content(TrustStore.withoutRevocation(List.of()), new JvmCrypto())
          : null;
    } catch (MalformedException e) {
      return null;
    }
  }

  private static boolean agrees(JsonNode expected, Content content) {
    ObjectNode found = JSON.valueToTree(content.claims());
    found.retain("ver", "nam", "dob", "v", "t", "r");
    return expected == null || flat(expected, "").equals(flat(found, ""));
  }

  /** Each value under its path. A null counts as left out. */
  private static Map<String, String> flat(JsonNode node, String path) {
    Map<String, String> values = new TreeMap<>();
    if (node.isObject()) {
      node.properties()
          .forEach(member -> values.putAll(flat(member.getValue(), path + "/" + member.getKey())));
    } else if (node.isArray()) {
      for (int i = 0; i < node.size(); i++) {
        values.putAll(flat(node.get(i), path + "/" + i));
      }
    } else if (!node.isNull()) {
      values.put(path, node.asText());
    }
    return values;
  }
}
