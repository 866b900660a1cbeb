package org.cardseal.types.dcc.gateway.server;

import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import org.cardseal.platform.http.Request;
import org.cardseal.types.dcc.gateway.protocol.Cms;
import org.cardseal.types.dcc.gateway.protocol.IndexPage;
import org.cardseal.types.dcc.gateway.protocol.Wire;
import org.cardseal.types.dcc.gateway.server.GatewayError.Cause;

/** A request from a country that has authenticated. */
record Call(Member member, Request request) {

  void require(GatewayRole role) {
    if (!member.roles().contains(role)) {
      throw Cause.ROLE_MISSING.because("this needs the role " + role.title());
    }
  }

  /** The body, which must be sent as one of {@code mediaTypes}. */
  Cms message(String... mediaTypes) {
    String sent = request.header("content-type").orElse("").split(";", -1)[0].strip();
    if (Arrays.stream(mediaTypes).noneMatch(sent::equalsIgnoreCase)) {
      throw Cause.WRONG_MEDIA_TYPE.because("send " + String.join(" or ", mediaTypes));
    }
    return Cause.NOT_CMS.unless(() -> Cms.read(request.body()));
  }

  Optional<Instant> modifiedSince() {
    String rule = "If-Modified-Since must be a time such as " + IndexPage.BEGINNING;
    return request
        .header("if-modified-since")
        .map(text -> Wire.time(text).orElseThrow(() -> Cause.INVALID_PARAMETER.because(rule)));
  }
}
