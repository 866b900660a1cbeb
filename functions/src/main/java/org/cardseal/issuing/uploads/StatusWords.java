package org.cardseal.issuing.uploads;

import java.util.List;
import java.util.Set;
import org.cardseal.platform.input.PlainWords;

/**
 * What a table's own column says of a card. The words of other languages are machine-translated.
 */
enum StatusWords {
  CURRENT,
  WITHDRAWN,
  UNKNOWN;

  /** A word that starts with one of these marks a row, whatever else its cell says. */
  private static final List<String> ENDED =
      PlainWords.of(
          """
          withdr revok cancel void annul anul invalid inactiv suspend decease dead died lost stolen replaced expired reject refused denied block return closed deleted terminat \
          visszavon bevon érvénytelen inaktív törö elhunyt meghalt elhaláloz elvesz elveszt ellop lejárt elutasít megszűn felfüggeszt letilt \
          widerruf entzog eingezog zurück ungültig storn gesperrt verstorb verlor gestohl abgelauf abgelehnt gelöscht \
          retir révo revoc décéd décès perd volé périmé refusé résili fallec extravi robad caduc baja ritir deced smarr rubat scadut respint \
          falecid revog ingetrok ongeldig overled gestol verlop vervall cofni uniewa niewa nieaktyw wycof zmar zgubi skradzi \
          zruš neplat neaktív odňat odobrat odebr zosnul zomr zemř strat ztrac ukrad odcud odciz retras pierdut furat \
          preklic razveljav neveljav umrl premin izgubl opozv poništ nevaž ukinut tilbage inddrag ugyldig afdød död bortkom stjål \
          återkall indrag ogiltig spärr avlid stulen förlor peru mitätö kuol kadon varast tühist kehtetu surnud kaotat \
          atsauk nederīg miris mirus nozaud panaikin atšauk negalioj miręs prarast irtirat revokat mejjet mitluf cúlghair \
          ανακλ ανάκλ ακυρ άκυρ απεβίω αποβιώ απώλ απολεσ κλαπ анулир отнет отмен невалид почин изгуб откраднат""");

  /** A cell that has one of these, as "not valid" does, marks a row too. */
  private static final Set<String> NEGATIONS =
      Set.copyOf(
          PlainWords.of(
              "no not non nem nicht nein niet nie ne nu não ej ikke ei όχι δεν μη не false 0 tot"));

  private static final Set<String> CURRENTS =
      Set.copyOf(
          PlainWords.of(
              """
              active valid current ok new issued approved granted renewal yes true 1 in force aktív érvényes új kiadva kiadott jóváhagyva igen \
              aktiv gültig neu bewilligt genehmigt ja actif valide nouveau nouvelle oui activo activa válido válida vigente attivo attiva valido \
              ativo ativa actief geldig aktywna aktywny ważna ważny platný platná aktívny aktivní activ valabil veljavna važeća gyldig giltig \
              voimassa kehtiv derīga galioja attiv validu bailí ενεργή ενεργό έγκυρη активна валидна \
              aktivna aktivan valjana vrijedi velja veljaven aktiivinen aktiivne aktīva derīgs spēkā aktyvi galiojanti \
              attiva valida gníomhach activă valabilă gyldigt giltigt aktivt ισχύει ισχύ валиден активен"""));

  static StatusWords of(String cell) {
    List<String> words = PlainWords.of(cell);
    if (words.stream()
        .anyMatch(word -> NEGATIONS.contains(word) || ENDED.stream().anyMatch(word::startsWith))) {
      return WITHDRAWN;
    }
    return CURRENTS.containsAll(words) ? CURRENT : UNKNOWN;
  }
}
