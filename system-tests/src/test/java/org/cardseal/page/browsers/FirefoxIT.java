package org.cardseal.page.browsers;

import java.io.IOException;

/** The page's main jobs in Firefox. */
class FirefoxIT extends MainJobs {
  @Override
  Browser start(Programs programs) throws IOException {
    return Firefox.start(programs);
  }
}
