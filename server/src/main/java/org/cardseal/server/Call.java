package org.cardseal.server;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import java.io.IOException;
import java.util.Optional;

/** One request, once its headers have shown which handler it is for. */
interface Call {
  /**
   * What a request draws on.
   *
   * @param checking where its caller is checked, which is never a lane of heavy work
   * @param working where it is answered
   */
  record Budget(Lane checking, Lane working, UnreadReplies replies) {}

  Budget budget();

  int maxBodyBytes();

  /** The handler's reply, if that is a refusal whatever the body holds. */
  Optional<APIGatewayV2HTTPResponse> refusal() throws IOException;

  APIGatewayV2HTTPResponse answer(byte[] body) throws IOException;
}
