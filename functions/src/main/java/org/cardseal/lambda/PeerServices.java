package org.cardseal.lambda;

import java.util.List;
import org.cardseal.federation.authorities.PeerImports;
import org.cardseal.federation.authorities.PeerReassessment;
import org.cardseal.federation.authorities.PeerSummaries;
import org.cardseal.federation.authorities.Peers;
import org.cardseal.federation.authorities.Pulls;
import org.cardseal.federation.notification.OwnNotification;
import org.cardseal.federation.pulling.Feeds;
import org.cardseal.federation.pulling.QueuedPulls;
import org.cardseal.federation.pulling.Round;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.WorkQueue;

/** Wires what this authority tells others, and what it imports and pulls from them. */
public final class PeerServices {
  private final Services services;
  private final Backend backend;
  private final Records records;

  PeerServices(Services services) {
    this.services = services;
    this.backend = services.backend();
    this.records = services.records();
  }

  OwnNotification ownNotification() {
    return new OwnNotification(
        records, services.audit(), services.siteAddress(), Catalogue.importable().notified());
  }

  public Peers peers() {
    return new Peers(
        records,
        services.objects(),
        backend.time(),
        services.batchIndex(),
        services.audit(),
        services::checks);
  }

  PeerImports peerImports() {
    return new PeerImports(
        records,
        backend.time(),
        backend.settings(),
        peers(),
        services::checks,
        Catalogue.importable());
  }

  PeerSummaries summaries() {
    return new PeerSummaries(peers(), services.batchIndex(), backend.time());
  }

  /** Every kind of thing that is pulled on the schedule. */
  List<Feeds> feeds() {
    return List.of(pulls(), services.sources().pulls());
  }

  /** Pulls every feed or, if there is a queue for that, has them pulled. */
  public void pullAll() {
    WorkQueue queue = backend.pullQueue();
    if (queue == null) {
      round().run(feeds(), () -> false);
    } else {
      queuedPulls().send(queue);
    }
  }

  QueuedPulls queuedPulls() {
    return new QueuedPulls(feeds(), round(), backend.time());
  }

  /** See {@link PeerReassessment}. */
  public void reassess(boolean download) {
    new PeerReassessment(peers(), services::checks, download).run(round());
  }

  private Round round() {
    boolean onAws = backend.settings().text("STACK").isPresent();
    return new Round(backend.settings(), onAws ? Round.Limits.FUNCTION : Round.Limits.SERVER);
  }

  public Pulls pulls() {
    return new Pulls(
        records,
        services.objects(),
        backend.site(),
        backend.time(),
        backend.random(),
        backend.settings(),
        peers(),
        services.audit(),
        Catalogue.importable());
  }
}
