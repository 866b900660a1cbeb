package org.cardseal.publishing.list;

import java.util.Optional;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.download.Fetcher;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Settings;
import org.cardseal.platform.ports.UnavailableException;
import org.cardseal.platform.ports.Write;

/** Where the public finds this authority's site, for the documents that must name their own URL. */
public final class SiteAddress {
  private static final String SETTING = "PUBLIC_URL";
  private static final Key REMEMBERED = new Key("site", "address");

  /**
   * @param local whether an embedded server stored it, and not a deployment
   */
  private record Address(String url, boolean local) {
    boolean isDeployed() {
      return !local && url.startsWith("https:");
    }
  }

  private final Records records;
  private final Settings settings;

  public SiteAddress(Records records, Settings settings) {
    this.records = records;
    this.settings = settings;
  }

  /** Stores the address that the host gave the site. The operator's setting comes before it. */
  public void remember(String url) {
    store(new Address(url, /* local= */ false));
  }

  /**
   * As {@link #remember}, for an embedded server, which must not displace a deployed site's
   * address.
   *
   * @return whether the address was stored
   */
  public boolean rememberLocal(String url) {
    boolean free = stored().filter(Address::isDeployed).isEmpty();
    if (free) {
      takeOver(url);
    }
    return free;
  }

  /**
   * For the server of a data folder, which is the only site even if it was restored from a stack.
   */
  public void takeOver(String url) {
    store(new Address(url, /* local= */ true));
  }

  /** The address that was last stored, whatever the operator's setting is now. */
  public Optional<String> remembered() {
    return stored().map(Address::url);
  }

  /** The URL of a published file, such as {@code status/identifiers.cwt}. */
  public String of(String file) {
    String base =
        known().orElseThrow(() -> new UnavailableException("finding the site's address", null));
    return base.endsWith("/") ? base + file : base + "/" + file;
  }

  /** The site's own URL, unless no server has run and no deployment has ended. */
  public Optional<String> known() {
    return configured(settings).or(this::remembered);
  }

  /** The operator's setting, if there is one. */
  public static Optional<String> configured(Settings settings) {
    try {
      return settings.text(SETTING).map(url -> Fetcher.url(url).toString());
    } catch (MalformedException e) {
      throw Settings.invalid(SETTING, "a URL such as https://cards.example.org/");
    }
  }

  private Optional<Address> stored() {
    return records.get(REMEMBERED).map(item -> item.as(Address.class));
  }

  private void store(Address address) {
    Item item = Item.of(REMEMBERED, address);
    Contention.repeat("storing the site's address", () -> records.commit(new Write.Put(item)));
  }
}
