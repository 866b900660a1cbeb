package org.cardseal.aws;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.cardseal.fixture.TableCopies;
import org.cardseal.platform.ports.Item;
import org.cardseal.types.dcc.gateway.protocol.HeldKey;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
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

  /** It logs failures, so it is not among the stories that the packaged jar runs too. */
  @Test
  void restoredTableTakesNoWorkAndSaysSoUntilItHasCaughtUp() throws Exception {
    aws.runChore("Recovery");
    List<Item> earlier = TableCopies.items(aws.backend.records());
    aws.issue(aws.card("TWICE"));
    TableCopies.restore(aws.backend.records(), earlier);

    assertThat(aws.send("POST", "/v1/cards", aws.card("TWICE")).status()).isEqualTo(503);
    assertThatThrownBy(aws::publish).isInstanceOf(IOException.class);
    assertThat(aws.send("GET", "/v1/status", null).text())
        .contains("The records are an older copy");

    aws.runChore("Recovery");
    aws.publish();
    assertThat(aws.revoke("TWICE").status()).isEqualTo(201);
  }

  @AfterEach
  void everyCallWasAllowed() {
    assertThat(aws.exercised()).isNotEmpty();
    assertThat(aws.denied()).isEmpty();
  }
}
