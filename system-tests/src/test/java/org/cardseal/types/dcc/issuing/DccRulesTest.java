package org.cardseal.types.dcc.issuing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.regex.Pattern;
import org.cardseal.bytes.Bytes;
import org.cardseal.client.Reply;
import org.cardseal.credential.Status;
import org.cardseal.dcc.CodeSystem;
import org.cardseal.fixture.Dccs;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.platform.json.Json;
import org.cardseal.verify.Verdict;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What Annexes II, III and V refuse, and how they have the rest written. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class DccRulesTest {
  @AutoClose private TestAuthority authority;

  @BeforeAll
  void start(@TempDir Path scratch) throws IOException {
    authority = new TestAuthority(scratch);
    ObjectNode devices = Dccs.valueSet(CodeSystem.DEVICE, LocalDate.of(2022, 1, 1), "1232");
    authority.api.post("/v1/value-sets", devices).orThrow();
  }

  @ParameterizedTest(name = "{0} with {1} = {2}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          v | ver     | "2.0.0"                | ver     | 1.3.3
          v | extra   | 1                      | extra   | Annex I 4
          v | v.extra | 1                      | v.extra | Annex I 4
          v | nam.x   | "y"                    | nam.x   | Annex I 4
          v | t       | [{}]                   | v       | Annex V 3.3
          v | v       | []                     | v       | Annex V 3.3
          v | v       | [{},{}]                | v       | Annex V 3.3
          v | v       | null                   | v       | Annex V 3.3
          v | nam     | {}                     | nam.fn  | Annex V 3.2
          v | nam     | {"gn":"A","fnt":"B"}   | nam.fnt | Annex V 3.2
          v | nam.fn  | " "                    | nam.fn  | Annex V 3.2
          v | nam.fn  | "山田"                 | nam.fn  | “山”
          v | nam.fn  | "<81 letters>"         | nam.fn  | at most 80
          v | nam.fn  | "ЩЩЩЩЩЩЩЩЩЩЩЩЩЩЩЩЩЩЩЩЩ" | nam.fn  | at most 80
          v | nam.gnt | "Anna"                 | nam.gnt | Annex V 3.2
          v | nam.gnt | "<<"                   | nam.gnt | Annex V 3.2
          v | dob     | null                   | dob     | Annex V 3.2
          v | dob     | "1899-12-31"           | dob     | Annex V 3.2
          v | dob     | "2100"                 | dob     | Annex V 3.2
          v | dob     | "1981-02-29"           | dob     | Annex V 3.2
          v | dob     | "1980-13"              | dob     | Annex V 3.2
          v | dob     | "1980-01-01T00:00:00Z" | dob     | Annex V 3.2
          v | v.tg    | "840539007"            | v.tg    | Annex II 1
          v | v.vp    | "J07"                  | v.vp    | Annex II
          v | v.vp    | "CT_NCT04368728"       | v.vp    | Annex II
          v | v.mp    | "CT_04368728"          | v.mp    | Annex II
          v | v.mp    | "Sputnik V"            | v.mp    | Annex II
          v | v.ma    | null                   | v.ma    | Annex V 4.1
          v | v.dn    | 0                      | v.dn    | Annex V 4.1
          v | v.dn    | 1.5                    | v.dn    | Annex V 4.1
          v | v.sd    | -2                     | v.sd    | Annex V 4.1
          v | v.dn    | 3                      | v.dn    | Annex II 5.2
          v | v.dt    | "2021-03-28T10:00:00Z" | v.dt    | Annex V 4.1
          v | v.dt    | "<+2>"                 | v.dt    | future
          v | v.co    | "ß"                    | v.co    | Annex II
          v | v.co    | "XX"                   | v.co    | Annex II
          v | v.is    | ""                     | v.is    | Annex V 4.1
          v | v.is    | "<81 letters>"         | v.is    | at most 80
          v | v.ci    | "urn:uvci:01:HU:A1"    | v.ci    | Annex III 3
          v | v.ci    | "URN:UVCI:02:HU:A1"    | v.ci    | Annex III 3
          v | v.ci    | "URN:UVCI:01:HU:A-1"   | v.ci    | Annex III 3
          v | v.ci    | "URN:UVCI:01:AT:A1"    | v.ci    | Annex III 3(4)
          v | v.ci    | "URN:UVCI:01:HU:A1#A"  | v.ci    | Annex III 3(5)
          v | v.ci    | "01HU<69 letters>"     | v.ci    | Annex III 3(2)
          v | expires | "<-1>"                 | expires | past
          v | expires | "<+6000>"              | expires | Annex I 3.2.5
          t | t.tt    | "LP1"                  | t.tt    | Annex II 7
          t | t.tr    | "negative"             | t.tr    | Annex II 9
          t | t.tc    | null                   | t.tc    | Annex V 4.2
          t | t.nm    | ""                     | t.nm    | Annex V 4.2
          t | t.ma    | "1232"                 | t.ma    | Annex V 4.2
          t | t.tt    | "LP217198-3"           | t.ma    | Annex V 4.2
          t | t.sc    | "2021-08-20T12:03:12"  | t.sc    | Annex V 4.2
          t | t.sc    | "2021-08-20T12:03Z"    | t.sc    | Annex V 4.2
          t | t.sc    | "2021-02-30T12:03:12Z" | t.sc    | Annex V 4.2
          t | t.sc    | "<+1>T12:03:12Z"       | t.sc    | future
          a | t.nm    | "Kit"                  | t.nm    | Annex V 4.2
          a | t.tc    | ""                     | t.tc    | Annex V 4.2
          a | t.ma    | "Maker, Kit"           | t.ma    | Annex II
          r | r.df    | "<-20>"                | r.df    | 11 days
          r | r.du    | "<+151>"               | r.du    | 180 days
          r | r.du    | "<-20>"                | r.du    | before “Recovery counts from”
          r | r.du    | "<-1>"                 | r.du    | past
          r | r.fr    | null                   | r.fr    | Annex V 4.3
          r | expires | "<+151>"               | expires | Annex V 4.3
          """)
  void refusalNamesTheFieldAndTheRule(
      char kind, String path, String value, String field, String rule) throws IOException {
    Reply reply = authority.api.post("/v1/cards", request(kind, path, value));

    assertThat(reply.status()).isEqualTo(400);
    assertThat(reply.json().path("field").asText()).isEqualTo(field);
    assertThat(reply.problem()).contains(rule);
  }

  @ParameterizedTest(name = "{0} with {1} = {2}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          v | ver     | null                        | /ver     | "1.3.3"
          v | ver     | "1.3.0"                     | /ver     | "1.3.0"
          v | ver     | "1.0.0"                     | /ver     | "1.3.3"
          v | nam     | {"gn":"Δείγμα"}             | /nam     | {"gn":"Δείγμα","gnt":"DEIGMA"}
          v | nam     | {"fn":"Образец Проба"}      | /nam     | {"fn":"Образец Проба","fnt":"OBRAZETS<PROBA"}
          v | nam     | {"fn":"山田","fnt":"YAMADA"} | /nam/fnt | "YAMADA"
          v | nam.fn  | "Pe\\u0301lda"              | /nam/fn  | "Példa"
          v | dob     | ""                          | /dob     | ""
          v | dob     | "1900"                      | /dob     | "1900"
          v | dob     | 1939                        | /dob     | "1939"
          v | dob     | "1999-12"                   | /dob     | "1999-12"
          v | v.tg    | null                        | /v/0/tg  | "840539006"
          v | v.vp    | 1119305005                  | /v/0/vp  | "1119305005"
          v | v.mp    | "CT_NCT04368728"            | /v/0/mp  | "CT_NCT04368728"
          v | v.ma    | "CT_EUCTR2020-001038-36"    | /v/0/ma  | "CT_EUCTR2020-001038-36"
          v | v.dn    | "1"                         | /v/0/dn  | 1
          v | v.sd    | 1                           | /v/0/sd  | 1
          v | v.co    | "UNHCR"                     | /v/0/co  | "UNHCR"
          v | v.co    | "hu"                        | /v/0/co  | "HU"
          v | v.is    | null                        | /v/0/is  | "Specimen Authority"
          v | v.ci    | "01HU/187/375"              | /v/0/ci  | "01HU/187/375"
          v | expires | "<+0>"                      | /expiresAt | "<+0>T23:59:59Z"
          t | t.sc    | "2021-08-20T10:03:12Z"      | /t/0/sc  | "2021-08-20T10:03:12Z"
          t | t.sc    | "2021-08-20T12:03:00+02"    | /t/0/sc  | "2021-08-20T12:03:00+02:00"
          t | t.sc    | "2021-08-20T12:03:12-0330"  | /t/0/sc  | "2021-08-20T12:03:12-03:30"
          t | t.sc    | "2021-08-20 12:03:12+02:00" | /t/0/sc  | "2021-08-20T12:03:12+02:00"
          t | t.tc    | "<81 letters>"              | /t/0/tc  | "<80 letters>"
          t | t.nm    | "Maker, Kit"                | /t/0/nm  | "Maker, Kit"
          a | t.tc    | null                        | /t/0/ma  | "1232"
          r | r.du    | "<+150>"                    | /expiresAt | "<+150>T23:59:59Z"
          """)
  void whatIsAllowedIsSealedInItsProperForm(
      char kind, String path, String value, String pointer, String expected) throws Exception {
    ObjectNode request = request(kind, path, value);

    Verdict verdict = authority.verify(authority.issue(request));

    assertThat(verdict.status()).isEqualTo(Status.VALID);
    assertThat(verdict.warnings()).isEmpty();
    assertThat(Json.tree(verdict.claims()).at(pointer)).hasToString(json(expected).toString());
  }

  @Test
  void checkCharacterIsThatOfTheDecisionsExample() {
    String example = "URN:UVCI:01:AT:10807843F94AEE0EE5093FBC254BD813";

    assertThat(new Uci(example).registered()).isEqualTo(example + "#B");
  }

  /** A vaccination, a test, an antigen test or a recovery, with one member replaced. */
  private ObjectNode request(char kind, String path, String value) {
    ObjectNode request =
        switch (kind) {
          case 'v' -> Dccs.vaccination(authority.clock);
          case 'r' -> Dccs.recovery(authority.clock);
          case 'a' -> Dccs.antigenTest(authority.clock, "1232");
          default -> Dccs.test(authority.clock);
        };

    int dot = path.indexOf('.');
    ObjectNode parent =
        dot < 0
            ? request
            : path.startsWith("nam") ? request.withObject("nam") : Dccs.entry(request);
    parent.set(path.substring(dot + 1), json(value));
    return request;
  }

  /** JSON in which {@code <+2>} is the day after tomorrow, and {@code <3 letters>} is AAA. */
  private JsonNode json(String text) {
    LocalDate today = LocalDate.now(authority.clock);
    String filled =
        Pattern.compile("<([+-]?[0-9]+)( letters)?>")
            .matcher(text)
            .replaceAll(
                found -> {
                  int count = Integer.parseInt(found.group(1));
                  return found.group(2) == null
                      ? today.plusDays(count).toString()
                      : "A".repeat(count);
                });
    return Json.parse(Bytes.utf8(filled));
  }
}
