package org.cardseal.lambda;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import org.cardseal.authority.keys.SealKey;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Backend;
import org.cardseal.publishing.list.Publication;

/** What the stack's alarms watch, as a log line in CloudWatch's embedded metric format. */
final class Gauges {
  private Gauges() {}

  static String read(Services services) {
    Backend backend = services.backend();
    long now = backend.time().now().getEpochSecond();
    ObjectNode line = Json.object().put("Stack", backend.settings().text("STACK").orElse(""));
    line.put(
        "ListPercentLeft",
        services
            .publication()
            .map(Publication::list)
            .map(list -> 100 * (list.nextUpdate() - now) / (list.nextUpdate() - list.issuedAt()))
            .orElse(0L));
    line.put(
        "CertificateDaysLeft",
        services.keyring().seals().stream()
            .filter(key -> key.state() == SealKey.State.ACTIVE)
            .mapToLong(
                key -> Duration.ofSeconds(key.listing().toSigner().notAfter() - now).toDays())
            .min()
            .orElse(0));
    ObjectNode metrics =
        line.putObject("_aws")
            .put("Timestamp", 1000 * now)
            .putArray("CloudWatchMetrics")
            .addObject();
    metrics.put("Namespace", "Cardseal").putArray("Dimensions").addArray().add("Stack");
    ArrayNode names = metrics.putArray("Metrics");
    names.addObject().put("Name", "ListPercentLeft");
    names.addObject().put("Name", "CertificateDaysLeft");
    return Json.text(line);
  }
}
