package org.cardseal.aws;

import static org.assertj.core.api.Assertions.assertThat;

import org.cardseal.types.dcc.gateway.protocol.HeldKey;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.TestInstance;

/** The stories, with each call to AWS judged by its function's policy in the template. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class PoliciesIT implements Stories {
  private final HeldKey gatewayAnchor = Stories.newGatewayAnchor();
  private final Deployment aws = new Deployment(Stories.newStack(gatewayAnchor));

  @Override
  public Deployment aws() {
    return aws;
  }

  @Override
  public HeldKey gatewayAnchor() {
    return gatewayAnchor;
  }

  @AfterEach
  void everyCallWasAllowed() {
    assertThat(aws.exercised()).isNotEmpty();
    assertThat(aws.denied()).isEmpty();
  }
}
