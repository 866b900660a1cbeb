package org.cardseal.lambda;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestStreamHandler;
import java.io.InputStream;
import java.io.OutputStream;
import org.cardseal.aws.GatewayDomain;
import org.cardseal.types.dcc.gateway.server.Enrolling;
import org.jspecify.annotations.Nullable;

/** On a schedule, lets the countries that have been enrolled through the gateway's mutual TLS. */
public final class TrustStoreHandler implements RequestStreamHandler {
  private final GatewayDomain domain = new GatewayDomain(System.getenv());

  /** The domain is behind none of the three ports. */
  public TrustStoreHandler(Services unused) {}

  @Override
  public void handleRequest(InputStream in, OutputStream out, @Nullable Context context) {
    domain.follow(Enrolling.TRUST_STORE);
  }
}
