package org.cardseal.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.ObjectStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

interface ObjectStoreContract {
  Bytes FIRST = Bytes.of(new byte[] {0, -1, 10, 13});
  Bytes SECOND = Bytes.utf8("second");

  Backend backend();

  private ObjectStore store() {
    return backend().objects();
  }

  private String newName() {
    return "contract/" + backend().random().id();
  }

  @Test
  default void objectIsCreatedOnlyOnce() {
    String name = newName();

    assertThat(store().get(name)).isEmpty();
    assertThat(store().create(name, FIRST)).isTrue();
    assertThat(store().create(name, SECOND)).isFalse();
    assertThat(store().read(name)).contains(FIRST);
    assertThat(backend().site().get(name)).isEmpty();
  }

  @Test
  default void objectIsReplacedOnlyAtTheVersionThatWasRead() {
    String name = newName();
    store().put(name, FIRST);
    String version = store().get(name).orElseThrow().version();

    assertThat(store().replace(name, SECOND, version)).isTrue();
    assertThat(store().replace(name, FIRST, version)).isFalse();
    assertThat(store().read(name)).contains(SECOND);
  }

  @Test
  default void deletedObjectCannotBeReplacedButCanBeCreated() {
    String name = newName();
    store().put(name, FIRST);
    String version = store().get(name).orElseThrow().version();

    store().delete(name);
    store().delete(name);

    assertThat(store().replace(name, SECOND, version)).isFalse();
    assertThat(store().get(name)).isEmpty();
    assertThat(store().create(name, SECOND)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3 << 20})
  default void objectComesBackByteForByte(int size) {
    String name = newName();
    byte[] content = new byte[size];
    new Random(size).nextBytes(content);

    store().put(name, Bytes.of(content));

    assertThat(store().read(name)).contains(Bytes.of(content));
  }

  @Test
  default void listGivesOneFolderInOrder() {
    String folder = newName();
    for (String name : List.of("/b", "/a/deep", "/B", "-beside/c", "/gone")) {
      store().put(folder + name, FIRST);
    }
    store().delete(folder + "/gone");

    assertThat(store().list(folder + "/"))
        .containsExactly(folder + "/B", folder + "/a/deep", folder + "/b");
    assertThat(store().list(newName() + "/")).isEmpty();
  }

  @Test
  default void oneOfManyRacingWritersWins() throws Exception {
    String name = newName();

    assertThat(Races.run(8, n -> store().create(name, Bytes.utf8("made by " + n))))
        .containsOnlyOnce(true);
    String version = store().get(name).orElseThrow().version();
    assertThat(Races.run(8, n -> store().replace(name, Bytes.utf8("changed by " + n), version)))
        .containsOnlyOnce(true);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "../up", "/top", "a//b", "a b", "a?b"})
  default void nameThatAStoreCouldMisreadIsRefused(String name) {
    assertThatThrownBy(() -> store().get(name)).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> store().put(name, FIRST)).isInstanceOf(IllegalArgumentException.class);
  }
}
