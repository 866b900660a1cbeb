package org.cardseal.console;

import java.io.IOException;
import java.nio.file.Path;
import org.cardseal.fixture.TestAuthority;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a new authority, with its admin signed in to the console. */
abstract class AtTheConsole {
  @TempDir Path scratch;
  TestAuthority authority;
  Clerk clerk;

  @BeforeEach
  void start() throws IOException {
    authority = new TestAuthority(scratch);
    clerk = new Clerk(authority.url()).signsIn(authority.adminToken);
  }

  @AfterEach
  void stop() throws IOException {
    clerk.close();
    authority.close();
  }
}
