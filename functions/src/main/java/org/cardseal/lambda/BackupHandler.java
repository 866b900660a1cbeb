package org.cardseal.lambda;

import java.util.List;
import org.cardseal.app.backup.BackupRoutes;
import org.cardseal.platform.http.ApiHandler;

/** Gives an admin a backup. It reads everything, and writes only to the audit trail. */
public final class BackupHandler extends ApiHandler {
  public BackupHandler(Services services) {
    super(services.tokens()::authenticate, List.of(BackupRoutes.of(services.backupPages())));
  }
}
