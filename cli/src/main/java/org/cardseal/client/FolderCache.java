package org.cardseal.client;

import java.net.URI;
import java.nio.file.Path;
import java.util.Set;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.server.storage.FileObjects;
import org.cardseal.trust.TrustCache;
import org.jspecify.annotations.Nullable;

/** Trust data in a folder of its own. */
public final class FolderCache implements TrustCache {
  private final ObjectStore files;
  private final String folder;

  /** The cache under {@code root} for the list at {@code base}. */
  public FolderCache(Path root, URI base) {
    files = new FileObjects(root);
    folder = JvmCrypto.digest(Bytes.utf8(base.toString())).slice(0, 16).hex() + "/";
  }

  @Override
  public @Nullable Bytes get(String name) {
    return files.read(folder + name).orElse(null);
  }

  @Override
  public void put(String name, Bytes content) {
    files.put(folder + name, content);
  }

  @Override
  public void retain(Set<String> names) {
    for (String stored : files.list(folder)) {
      if (!names.contains(stored.substring(folder.length()))) {
        files.delete(stored);
      }
    }
  }
}
