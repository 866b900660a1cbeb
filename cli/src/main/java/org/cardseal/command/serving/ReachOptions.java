package org.cardseal.command.serving;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cardseal.command.base.LocalServer;
import org.cardseal.command.base.Terminal;
import org.cardseal.server.ListenAddress;
import org.cardseal.server.Reach;
import org.cardseal.tls.TlsFiles;
import picocli.CommandLine.Option;

/** The options by which {@code serve} is reached from other computers. */
final class ReachOptions {
  @Option(
      names = "--listen",
      paramLabel = "ADDRESS",
      description =
          "A host or an address, with or without a port (default: ${DEFAULT-VALUE}). Any but"
              + " loopback needs --tls or --behind-proxy.")
  String listen = "127.0.0.1";

  @Option(
      names = "--tls",
      paramLabel = "FILE",
      description =
          "The TLS key and its certificates, as PEM or PKCS#12. Repeat it for several files. Any"
              + " password is read from CARDSEAL_TLS_PASSWORD.")
  List<Path> tls = new ArrayList<>();

  @Option(
      names = "--behind-proxy",
      description = "A proxy in front provides TLS, at the address in CARDSEAL_PUBLIC_URL.")
  boolean behindProxy;

  /** Checks the options and reads the TLS files. The {@code port} is that of {@code --port}. */
  Reach reach(Terminal terminal, int port) throws IOException {
    ListenAddress address = ListenAddress.parse(listen, port);
    if (port != LocalServer.DEFAULT_PORT && port != address.port()) {
      throw new IOException("--listen and --port name different ports: give only one");
    }
    return Reach.of(
        address,
        tls.isEmpty() ? null : new TlsFiles(tls, terminal.settings()),
        behindProxy,
        terminal.settings(),
        terminal.clock().instant());
  }
}
