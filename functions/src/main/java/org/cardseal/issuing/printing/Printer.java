package org.cardseal.issuing.printing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cardseal.bytes.Bytes;
import org.cardseal.documents.pdf.Face;
import org.cardseal.documents.pdf.PrintRun;
import org.cardseal.documents.pdf.Printout;
import org.cardseal.issuing.registry.CardRecord;
import org.cardseal.issuing.registry.CredentialType;
import org.cardseal.issuing.registry.CredentialTypes;
import org.cardseal.issuing.registry.Issuing;
import org.cardseal.issuing.registry.Registry;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Outcome;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Settings;
import org.jspecify.annotations.Nullable;

/** Turns issued cards into files, and requests into previews. */
public final class Printer {
  /** A picture of one face. */
  public record Picture(String name, Bytes png) {}

  /** A card that could not be printed. */
  record Skipped(String id, Refusal refusal) {}

  /** The PDF of a run, which is null if every card was {@code skipped}. */
  record Printed(@Nullable Bytes pdf, List<Skipped> skipped) {}

  private interface Printing<T> {
    T print(PrintRun run) throws IOException;
  }

  /** The cards that a request names, and their codes, all read before any is printed. */
  private record Selection(Map<String, CardRecord> cards, Function<CardRecord, Bytes> codes) {
    CardRecord card(String id) {
      return Registry.pick(cards, id);
    }

    /** The code of a card that may still be handed out. */
    Bytes liveCode(CardRecord card) {
      if (card.revokedAt() != null) {
        throw Refusal.gone("card-revoked", "This card has been revoked.");
      }
      return codes.apply(card);
    }
  }

  private final Settings settings;
  private final Registry registry;
  private final Issuing issuing;
  private final ArtworkStore artwork;
  private final CredentialTypes types;

  public Printer(
      Settings settings,
      Registry registry,
      Issuing issuing,
      ArtworkStore artwork,
      CredentialTypes types) {
    this.settings = settings;
    this.registry = registry;
    this.issuing = issuing;
    this.artwork = artwork;
    this.types = types;
  }

  /** One of a card's files, such as {@code qr.png}. */
  Bytes file(String id, String file) {
    CardRecord card = registry.byId(id);
    CredentialType type = types.named(card.type());

    Bytes code = registry.codes(List.of(card)).apply(card);
    Optional<Printout> printout = printout(type, file);
    Bytes content =
        printout.isEmpty()
            ? type.files(code, settings).get(file)
            : with(
                type,
                run -> {
                  run.add(faces(printout.get(), code));
                  return run.pages();
                });
    if (content == null) {
      throw Refusal.notFound("unknown-file", "This type of card has no such file.");
    }
    return content;
  }

  /** Each card's files but its PDFs, by name. */
  List<Outcome<Map<String, Bytes>>> files(List<String> ids) {
    Selection selection = selection(ids);
    CredentialTypes current = types.forOneRequest();
    return ids.stream()
        .map(
            id ->
                Outcome.of(() -> selection.card(id))
                    .then(
                        card ->
                            current.named(card.type()).files(selection.liveCode(card), settings)))
        .toList();
  }

  /** The faces of the card that {@code request} would issue. */
  List<Picture> preview(Fields request) {
    CredentialType type = types.of(request);
    List<Face> faces = faces(type.printouts().get(0), issuing.rehearse(request));
    List<Bytes> pictures = with(type, run -> run.preview(faces));
    return IntStream.range(0, faces.size())
        .mapToObj(i -> new Picture(faces.get(i).name(), pictures.get(i)))
        .toList();
  }

  /**
   * One PDF, of pages or of {@code sheets}. A card that cannot be printed does not hold up the
   * others.
   */
  Printed run(CredentialType type, Printout printout, List<String> ids, boolean sheets) {
    Selection selection = selection(ids);
    return with(
        type,
        run -> {
          List<Skipped> skipped = new ArrayList<>();
          for (String id : ids) {
            try {
              CardRecord card = selection.card(id);
              if (!card.type().equals(type.type())) {
                throw Refusal.conflict("card-of-another-type", "This card is of another type.");
              }
              run.add(faces(printout, selection.liveCode(card)));
            } catch (Refusal refusal) {
              skipped.add(new Skipped(id, refusal));
            }
          }
          return new Printed(
              skipped.size() == ids.size() ? null : sheets ? run.sheets() : run.pages(), skipped);
        });
  }

  private List<Face> faces(Printout printout, Bytes code) {
    return printout.layout().faces(code, settings);
  }

  private <T> T with(CredentialType type, Printing<T> printing) {
    try (PrintRun run = new PrintRun(face -> artwork.read(type.type(), face))) {
      return printing.print(run);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Selection selection(List<String> ids) {
    Map<String, CardRecord> cards = registry.byIds(ids);
    return new Selection(cards, registry.codes(cards.values()));
  }

  private static Optional<Printout> printout(CredentialType type, String file) {
    return type.printouts().stream().filter(printout -> printout.file().equals(file)).findFirst();
  }
}
