package org.cardseal.publishing.list;

import java.util.List;
import org.cardseal.authority.keys.ListedSigner;

/** Passes the trust list's signers on in a form that one credential type's users need. */
@FunctionalInterface
public interface SignerFeed {
  /** Called with all signers for each new list, and perhaps more than once. */
  void update(List<ListedSigner> signers);
}
