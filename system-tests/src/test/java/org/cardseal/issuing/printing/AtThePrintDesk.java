package org.cardseal.issuing.printing;

import java.io.IOException;
import java.nio.file.Path;
import org.cardseal.fixture.TestAuthority;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a new authority, and a desk to print at. */
abstract class AtThePrintDesk {
  @TempDir Path scratch;
  @AutoClose TestAuthority authority;
  PrintDesk desk;

  @BeforeEach
  void start() throws IOException {
    authority = new TestAuthority(scratch);
    desk = new PrintDesk(authority);
  }
}
