package org.cardseal.federation.identifierlist;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.bytes.Bytes;
import org.cardseal.fixture.Emulator;
import org.cardseal.fixture.TestClock;
import org.cardseal.lambda.Services;
import org.cardseal.platform.ports.Backend;
import org.cardseal.publishing.batch.Batch;
import org.cardseal.publishing.batch.BatchIndex;
import org.cardseal.publishing.batch.EntrySet;
import org.cardseal.trust.TypeId;
import org.cardseal.types.card.CardSeals;
import org.junit.jupiter.api.Test;

class IdentifierListOnAwsIT {
  @Test
  void hundredThousandIdentifiersAreSignedThroughKmsAndReadBack() throws Exception {
    Backend backend = Emulator.newStack().founded(new TestClock());
    new Services(backend).siteAddress().remember("https://cards.example.org");
    EntrySet revoked =
        EntrySet.of(Stream.generate(() -> backend.random().bytes(16)).limit(100_000).toList());
    BatchIndex index = new Services(backend).batchIndex();
    for (EntrySet part : revoked.split(Batch.MAX_ENTRIES)) {
      Batch batch =
          new Batch(backend.random().id(), CardSeals.SCOPE, Bytes.EMPTY, null, part.packed());
      assertThat(backend.records().commit(index.append(batch).writes())).isTrue();
    }
    new Services(backend).publisher().publish();
    new Services(backend).ownList().publish();

    Bytes seal =
        new Keyring(backend.records()).active(new TypeId("parking")).orElseThrow().chain().get(0);
    IdentifierList read =
        IdentifierList.verify(
                backend.site().read(OwnList.PATH).orElseThrow(),
                "https://cards.example.org/" + OwnList.PATH,
                List.of(seal))
            .list();
    assertThat(read.identifiers().size()).isEqualTo(100_000);
    assertThat(read.identifiers().packed()).isEqualTo(revoked.packed());
  }
}
