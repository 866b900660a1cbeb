package org.cardseal.types.dcc.transliteration;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Icao9303Test {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          Musterfrau-Gößinger Müller | MUSTERFRAU<GOESSINGER<MUELLER
          Ångström Ærø Þór           | AANGSTROEM<AEROE<THOR
          Őry Szűcs Éva              | ORY<SZUCS<EVA
          Łukasz Đorđe Ħili Ĳssel    | LUKASZ<DORDE<HILI<IJSSEL
          Ștefan Işık İpek Nguyễn    | STEFAN<ISIK<IPEK<NGUYEN
          Muñoz Gal·la               | MUNOZ<GALLA
          d'Artagnan O’Neill         | DARTAGNAN<ONEILL
          Anna,  Maria – St. John    | ANNA<MARIA<ST<JOHN
          Mu\u0308ller               | MUELLER
          Mª Prueba M.ª Antº         | MA<PRUEBA<MA<ANTO
          Soﬁa ǅemal ǈubo Ǿre Ǽsa    | SOFIA<DZEMAL<LJUBO<OERE<AESA
          Mᶜ Wᵐ 𝒜nna Henry Ⅷ         | MC<WM<ANNA<HENRY<VIII
          Ｍüｌｌｅｒ　Ａｎｎａ      | MUELLER<ANNA
          Saʿid Raʾuf Oʻa Meꞌa D´Or  | SAID<RAUF<OA<MEA<DOR
          Παπαδόπουλος Γεώργιος      | PAPADOPOULOS<GEORGIOS
          Ευάγγελος Ευθυμίου         | EVANGELOS<EFTHYMIOU
          Σταύρος Ναυσικά Ζευ        | STAVROS<NAFSIKA<ZEF
          Μπάμπης Ρομπ Ντίνα         | BAMPIS<ROB<NTINA
          Ταΰγετος Άυλος Γκίκας      | TAYGETOS<AYLOS<GKIKAS
          Ψυχάρης Αγχίαλος           | PSYCHARIS<ANCHIALOS
          Щербакова Юлия Игоревна    | SHCHERBAKOVA<IULIIA<IGOREVNA
          Ильин Пётр Подъячев        | ILIN<PETR<PODIEIACHEV
          """)
  void followsTheTables(String name, String expected) {
    assertThat(Icao9303.transliterate(name, "")).contains(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "bg, Щерев, SHTEREV",
    "be, Ігар Сёмка, IHAR<SIOMKA",
    "mk, Ѓорѓи Ќосе Христо, GJORGJI<KJOSE<HRISTO",
    "sr, Живковић Горан Шаша, ZIVKOVIC<GORAN<SASA",
    "uk, Юрій Григорій-Євген, YURII<HRYHORII<YEVHEN"
  })
  void cyrillicFollowsItsLanguage(String language, String name, String expected) {
    assertThat(Icao9303.transliterate(name, language)).contains(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"山田", "محمد", "Henry 8", "-", "A<B", "Nº 1", "😀"})
  void whatNoTableCoversIsNotGuessed(String name) {
    assertThat(Icao9303.transliterate(name, "")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"Anna 山田, 山", "Məmmədov, ə", "Щербак 2, 2", "Mª ｱ, ｱ", "A😀, 😀"})
  void theCharacterThatNoTableCoversIsFoundAsItWasTyped(String name, String character) {
    assertThat(Icao9303.firstUncovered(name)).hasValue(character.codePointAt(0));
  }

  @Property(seed = "9303")
  void anyResultIsMachineReadable(@ForAll String name) {
    assertThat(Icao9303.transliterate(name, "uk").orElse("A")).matches("[A-Z]+(<[A-Z]+)*");
  }
}
