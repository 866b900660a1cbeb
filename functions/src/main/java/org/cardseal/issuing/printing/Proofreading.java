package org.cardseal.issuing.printing;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.cardseal.documents.pdf.Artworks;
import org.cardseal.documents.pdf.PrintData;
import org.cardseal.documents.pdf.Printout;
import org.cardseal.documents.pdf.Proof;
import org.cardseal.documents.pdf.Trials;
import org.cardseal.documents.pdf.Type;
import org.cardseal.issuing.registry.CredentialType;
import org.cardseal.issuing.registry.CredentialTypes;
import org.cardseal.issuing.registry.Proofreader;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.integrity.DamagedObjectException;
import org.cardseal.platform.ports.Failures;
import org.cardseal.platform.ports.Settings;
import org.cardseal.platform.ports.UnavailableException;
import org.cardseal.trust.TypeId;

/** Tries each card's layout, so that what cannot be printed is said before it is sealed. */
public final class Proofreading implements Proofreader.Source {
  private record Bench(CredentialType type, Artworks artwork, Trials trials) {}

  private final CredentialTypes types;
  private final ArtworkStore store;
  private final Settings settings;

  public Proofreading(CredentialTypes types, ArtworkStore store, Settings settings) {
    this.types = types;
    this.store = store;
    this.settings = settings;
  }

  @Override
  public Proofreader thorough() {
    return proofreader(Trials::whole);
  }

  @Override
  public Proofreader quick() {
    return proofreader(Trials::ofValues);
  }

  private Proofreader proofreader(Function<Artworks, Trials> trials) {
    Function<TypeId, Artworks> stored = store.current();
    Map<TypeId, Bench> benches = new HashMap<>();
    Set<TypeId> failed = new HashSet<>();
    Function<TypeId, Bench> setUp =
        name -> {
          CredentialType type = types.named(name).forOneRequest();
          Artworks artwork =
              type.design().artworkFaces(settings).isEmpty() ? Artworks.none() : stored.apply(name);
          return new Bench(type, artwork, trials.apply(artwork));
        };
    return (type, data) -> {
      try {
        if (!failed.contains(type)) {
          return read(benches.computeIfAbsent(type, setUp), data);
        }
      } catch (Refusal fault) {
        return unprintable(fault.all());
      } catch (RuntimeException failure) {
        if (failure instanceof UnavailableException
            && !(failure instanceof DamagedObjectException)) {
          throw failure; // The client asks again, and then gets a true answer.
        }
        Failures.log("Trying a card's layout", failure);
        failed.add(type);
      }
      return new Proofreader.Findings(
          false,
          List.of(
              Coded.of(
                  "design-unreadable",
                  "The card's design could not be read, so it gets no PDF until an admin mends that.")));
    };
  }

  private Proofreader.Findings read(Bench bench, PrintData data) {
    Printout card = bench.type().printouts().get(0);
    Proof proof = bench.trials().of(card.layout().faces(data, bench.artwork(), settings));
    if (!proof.faults().isEmpty()) {
      return unprintable(proof.faults());
    }
    Set<String> elsewhere = bench.type().design().detailsOffTheCard();
    for (String name : elsewhere) {
      try {
        // Laying out the whole letter for each card would only find the same.
        Type.of(1).width(data.details().getOrDefault(name, ""));
      } catch (Refusal fault) {
        return new Proofreader.Findings(
            false,
            List.of(
                fault
                    .about(name)
                    .coded()
                    .adding(Coded.of("gets-no-letter", "The card gets no letter."))));
      }
    }
    List<String> unplaced =
        data.details().keySet().stream()
            .filter(name -> !proof.prints(name) && !elsewhere.contains(name))
            .sorted()
            .toList();
    return unplaced.isEmpty()
        ? Proofreader.Findings.NONE
        : new Proofreader.Findings(
            true,
            List.of(
                Coded.of(
                    "details-not-printed",
                    "The card's design has no place for these, so they are not printed: {}.",
                    String.join(", ", unplaced))));
  }

  private static Proofreader.Findings unprintable(List<Refusal> faults) {
    Coded outcome = Coded.of("gets-no-pdf", "The card gets no PDF.");
    return new Proofreader.Findings(
        false, faults.stream().map(fault -> fault.coded().adding(outcome)).toList());
  }
}
