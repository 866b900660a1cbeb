package org.cardseal.authority.x509;

import java.util.List;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Reasons;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.input.Role;

/** The routes by which an admin says which providers are qualified. */
public final class ProviderRoutes {
  /** The reply that lists them. */
  public record ProviderList(List<CertificateView> providers) {}

  private final Providers providers;
  private final Runnable reassess;

  private ProviderRoutes(Providers providers, Runnable reassess) {
    this.providers = providers;
    this.reassess = reassess;
  }

  /** {@code reassess} brings every listed signer into line with the providers. */
  public static List<Route> of(Providers providers, Runnable reassess) {
    ProviderRoutes routes = new ProviderRoutes(providers, reassess);
    return List.of(
        Route.of("GET", "/v1/providers", request -> routes.list(), Role.AUDITOR),
        Route.of("POST", "/v1/providers", routes::add, Role.ADMIN),
        Route.of("DELETE", "/v1/providers/{sha256}", routes::remove, Role.ADMIN));
  }

  private Response list() {
    return Response.json(
        200, new ProviderList(providers.all().stream().map(CertificateView::of).toList()));
  }

  private Response add(Request request) {
    Fields fields = request.fields().allowOnly("certificate");
    try {
      X509 ca = Providers.read(fields.file("certificate"));
      boolean added = providers.add(request.caller(), ca);
      reassess.run();
      return Response.json(added ? 201 : 200, CertificateView.of(ca));
    } catch (MalformedException e) {
      throw fields.invalid("certificate", "certificate-refused", "{}.", Reasons.of(e));
    }
  }

  private Response remove(Request request) {
    boolean removed = providers.remove(request.caller(), request.parameter("sha256"));
    reassess.run();
    if (!removed) {
      throw Refusal.notFound("unknown-provider", "No provider has this fingerprint.");
    }
    return Response.empty(204);
  }
}
