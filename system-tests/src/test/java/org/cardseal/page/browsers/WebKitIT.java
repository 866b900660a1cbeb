package org.cardseal.page.browsers;

import java.io.IOException;

/** The page's main jobs in WebKit, the engine of Safari and of the browsers on an iPhone. */
class WebKitIT extends MainJobs {
  @Override
  Browser start(Programs programs) throws IOException {
    return WebKit.start(programs);
  }
}
