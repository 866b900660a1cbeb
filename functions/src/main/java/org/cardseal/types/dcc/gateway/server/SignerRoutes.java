package org.cardseal.types.dcc.gateway.server;

import org.cardseal.platform.http.Response;
import org.cardseal.types.dcc.gateway.protocol.Wire;

/** {@code /signerCertificate}: a country adds and deletes its DSCs. */
final class SignerRoutes {
  private final SignerUploads signers;

  SignerRoutes(SignerUploads signers) {
    this.signers = signers;
  }

  Response upload(Call call) {
    signers.upload(call.member(), call.message(Wire.CMS));
    return Response.empty(201);
  }

  Response delete(Call call) {
    signers.delete(call.member(), call.message(Wire.CMS));
    return Response.empty(204);
  }
}
