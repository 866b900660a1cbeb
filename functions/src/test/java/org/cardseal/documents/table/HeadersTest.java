package org.cardseal.documents.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.cardseal.documents.table.Tables.read;
import static org.cardseal.documents.table.Tables.refusal;
import static org.cardseal.documents.table.Tables.shown;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cardseal.bytes.Bytes;
import org.cardseal.documents.table.Vocabulary.Word;
import org.cardseal.platform.input.Coded;
import org.cardseal.types.card.CardKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HeadersTest {
  private static final String ROW = "\n1;Minta;Példa;2031-12-30";
  private static final String CARD = "1|Minta|Példa|2031-12-30";

  @Test
  void everyLanguageHasWordsForEveryColumnAndReason() {
    Map<String, Set<String>> meanings =
        Vocabulary.WORDS.stream()
            .filter(word -> !word.meaning().equals("doubtful"))
            .collect(groupingBy(Word::language, mapping(Word::meaning, toSet())));

    assertThat(meanings.get("en")).hasSize(21);
    assertThat(meanings.values()).hasSize(24).containsOnly(meanings.get("en"));
  }

  @Test
  void sureWordMeansOneThingInAllLanguages() {
    Vocabulary.byKey()
        .forEach(
            (key, words) -> {
              if (words.stream().anyMatch(Word::sure)) {
                assertThat(words).as(key).allMatch(Word::sure);
                assertThat(words.stream().map(Word::meaning).distinct()).as(key).hasSize(1);
              }
            });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Номер на картата;Име;Фамилия;Валидна до",
        "Číslo karty;Jméno;Příjmení;Platí do",
        "Kortnummer;Fornavn;Efternavn;Udløbsdato",
        "Karten-Nr.;Vorname;Name;Gültig bis",
        "ΑΡΙΘΜΟΣ ΚΑΡΤΑΣ;ΟΝΟΜΑ;ΕΠΩΝΥΜΟ;ΛΗΞΗ",
        "Nº de tarjeta;Nombre;Apellidos;Caducidad",
        "Kaardi number;Eesnimi;Perekonnanimi;Kehtib kuni",
        "Kortin numero;Etunimi;Sukunimi;Voimassa asti",
        "N° de carte;Prénom;Nom (majuscules);Fin de validité",
        "Sraithuimhir;Ainm;Sloinne;Dáta éaga",
        "Broj kartice;Ime;Prezime;Vrijedi do",
        "Kártya száma;Utónév;Családi név;Lejárat",
        "Numero carta;Nome;Cognome;Scadenza",
        "Kortelės Nr.;Vardas;Pavardė;Galioja iki",
        "Kartes Nr.;Vārds;Uzvārds;Derīga līdz",
        "Numru tal-karta;Isem;Kunjom;Data ta’ skadenza",
        "Kaartnr;Voornaam;Naam;Geldig t/m",
        "Nr karty;Imię;Nazwisko;Ważna do",
        "Número do cartão;Nome;Apelido;Validade",
        "Nr. card;Prenume;Nume;Data expirării",
        "Číslo preukazu;Meno;Priezvisko;Platnosť do",
        "Št. kartice;Ime;Priimek;Velja do",
        "Kortnr;Förnamn;Efternamn;Giltigt t.o.m.",
        "serial;givenName;Nom;expires",
        "Szám [=serial];Név [=givenName];Név [=familyName];Vége [=expires]"
      })
  void headersOfEachLanguageGiveTheSameCard(String headers) {
    assertThat(shown(read(headers + ROW))).containsExactly(CARD);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Nom;Cognoms", "Name;Surname", "First name;Name", "Keresztnév;Név", "Nom;Nome"})
  void nameThatDependsOnTheLanguageIsAskedAbout(String names) {
    TableException refusal = refusal("serial;" + names + ";expires" + ROW);

    assertThat(refusal.coded().code()).isEqualTo("table-column-missing");
    assertThat(refusal.headings()).anyMatch(Heading::doubtful);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Nome", "Nom", "Név", "Name"})
  void nameAloneIsNotReadWhereNamesAreOptional(String header) {
    Table table =
        new TableReader("parking", CardKind.PARKING.columns(), Map.of())
            .read(Bytes.utf8("serial;" + header + ";expires\n1;Példa Minta;2031-12-30"));

    assertThat(shown(table)).containsExactly("1|2031-12-30");
    assertThat(table.codedNotes()).map(Coded::code).contains("table-header-doubtful");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Prénom;Nom;expires;Nom de famille (naissance)",
        "Vorname;Name;expires;Nachname (Betreuer)",
        "Prénom;Nom;expires;Nom (naissance)",
        "Jméno;Příjmení;expires;Jméno (zástupce)"
      })
  void headerWithARemarkGivesWayToAPlainOneThatDependsOnTheLanguage(String headers) {
    assertThat(shown(read("serial;" + headers + ROW + ";Más"))).containsExactly(CARD);
  }

  @Test
  void leavingOutANameThatDependsOnTheLanguageDoesNotPromoteAnother() {
    byte[] file = ("serial;Prénom;Nom;expires;Nom (naissance)" + ROW + ";Más").getBytes(UTF_8);

    assertThat(assertThrows(TableException.class, () -> chosen(file, Map.of("Nom", ""))))
        .hasMessageStartingWith("No column is headed familyName");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Pasnummer",
        "Igazolványszám",
        "Igazolvány száma",
        "Ausweis-Nr.",
        "Číslo průkazu",
        "Αριθμός δελτίου",
        "Broj iskaznice",
        "Številka izkaznice",
        "Apliecības numurs",
        "Numer legitymacji",
        "Numero tessera",
        "Tunnuksen numero"
      })
  void headerThatMayBeAnIdentityDocumentsNumberIsNotTakenForTheSerial(String header) {
    assertThat(refusal(header + ";givenName;familyName;expires" + ROW))
        .hasMessageStartingWith("No column is headed serial");
  }

  @Test
  void translationGivesWayOnlyToTheColumnsOwnName() {
    String rest = ";givenName;familyName;expires;Číslo karty" + ROW + ";9";

    assertThat(shown(read("serial" + rest))).containsExactly(CARD);
    assertThat(refusal("Sorszám" + rest).coded().code()).isEqualTo("table-column-twice");
  }

  @Test
  void unknownHeadersBelowATitleAreOfferedWithSamplesAndCanBeChosen() {
    String file = "Spring;\n#;N;N;Bis;Town\n1;Minta;Példa;2031-12-30;\n2;A;B;2031-12-30;Eger";

    assertThat(refusal(file).headings())
        .extracting(Heading::header, Heading::sample)
        .containsExactly(
            tuple("#", "1"),
            tuple("N", "Minta"),
            tuple("N #2", "Példa"),
            tuple("Bis", "2031-12-30"),
            tuple("Town", "Eger"));
    Map<String, String> choices =
        Map.of("#", "serial", "n", "givenName", "N #2", "familyName", " BIS", "expires");
    assertThat(shown(chosen(file.getBytes(UTF_8), choices))).startsWith(CARD);
  }

  @ParameterizedTest
  @ValueSource(strings = {"7;A;B;2031-01-02" + ROW, "AB-100\nCD-7", "CD-7\nAB-100"})
  void fileWithoutHeadersIsNotOfferedAsItWouldLoseItsFirstCard(String file) {
    assertThat(refusal(file).headings()).isEmpty();
  }

  @Test
  void choiceDoesNotSilentlyDisplaceAKnownHeader() {
    byte[] file = ("serial;givenName;familyName;Datum;Gültig bis" + ROW + ";").getBytes(UTF_8);

    assertThat(assertThrows(TableException.class, () -> chosen(file, Map.of("Datum", "expires"))))
        .hasMessageStartingWith("Both \"Datum\" and \"Gültig bis\"");
    assertThat(shown(chosen(file, Map.of("Datum", "expires", "Gültig bis", ""))))
        .containsExactly(CARD);
  }

  @Test
  void leavingAHeaderOutDoesNotPromoteAnother() {
    byte[] file = ("serial;givenName;Surname;expires;Surname (at birth)" + ROW).getBytes(UTF_8);

    assertThat(assertThrows(TableException.class, () -> chosen(file, Map.of("Surname", ""))))
        .hasMessageStartingWith("No column is headed familyName");
  }

  @Test
  void headerThatWasChosenGarbledDoesNotSettleTheCodePage() {
    byte[] file =
        "serial;Első;familyName;expires\n1;Győző;Példa;2031-12-30"
            .getBytes(Charset.forName("windows-1250"));

    assertThat(refusal(file).setting()).contains(Setting.ENCODING);
    assertThat(
            assertThrows(TableException.class, () -> chosen(file, Map.of("Elsõ", "givenName")))
                .setting())
        .contains(Setting.ENCODING);
  }

  @Test
  void choiceThatLeavesNoRowsCanBeChanged() {
    byte[] file = "Old;givenName;familyName;expires;New\n;;;;1".getBytes(UTF_8);

    assertThat(
            assertThrows(TableException.class, () -> chosen(file, Map.of("Old", "serial")))
                .headings())
        .hasSize(5);
  }

  @Test
  void membersOfJsonAreReadByTheSameRules() {
    String json = "{\"No\":\"1\",\"Vorname\":\"Minta\",\"Name\":\"Példa\",\"exp\":\"2031-12-30\"}";

    assertThat(shown(chosen(json.getBytes(UTF_8), Map.of("No", "serial")))).containsExactly(CARD);
  }

  @Test
  void usersOwnLabelsAreHeadersToo() {
    Instructions given = new Instructions(Map.of(), Map.of(), Map.of("expires", "Utolsó nap"));

    assertThat(shown(readAs(given, ("serial;givenName;Surname;Utolsó nap" + ROW).getBytes(UTF_8))))
        .containsExactly(CARD);
  }

  @ParameterizedTest
  @CsvSource({
    "30. Dezember 2031, 2031-12-30",
    "2031. március 3., 2031-03-03",
    "30 de diciembre de 2031, 2031-12-30",
    "30 grudnia 2031 r., 2031-12-30",
    "3 févr. 2031, 2031-02-03",
    "30 Δεκεμβρίου 2031, 2031-12-30",
    "3 listopada 2031, is not a date such as"
  })
  void monthsNameIsReadUnlessLanguagesDisagree(String date, String outcome) {
    assertThat(shown(read(Tables.HEADER + "1,A,B," + date)).get(0)).contains(outcome);
  }

  @Test
  void rowsProblemHasItsColumnAndCode() {
    List<Coded> problems = read(Tables.HEADER + "1,A,B,31.02.2031").rows().get(0).codedProblems();

    assertThat(problems)
        .extracting(Coded::field, Coded::code, Coded::arguments)
        .containsExactly(tuple("expires", "cell-impossible-date", List.of("\"31.02.2031\"")));
  }

  private static Table chosen(byte[] file, Map<String, String> columns) {
    return readAs(new Instructions(Map.of(), columns, Map.of()), file);
  }

  private static Table readAs(Instructions given, byte[] file) {
    return new TableReader("disability", CardKind.DISABILITY.columns(), given).read(Bytes.of(file));
  }
}
