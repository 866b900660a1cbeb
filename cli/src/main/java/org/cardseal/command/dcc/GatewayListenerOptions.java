package org.cardseal.command.dcc;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cardseal.authority.keys.Authority;
import org.cardseal.bytes.Bytes;
import org.cardseal.command.base.Terminal;
import org.cardseal.lambda.Services;
import org.cardseal.server.GatewayListener;
import org.cardseal.server.storage.DurableFiles;
import org.cardseal.types.dcc.gateway.protocol.HeldKey;
import org.cardseal.types.dcc.gateway.protocol.SelfSigned;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options by which {@code serve} is a DCC gateway too. */
public final class GatewayListenerOptions {
  private static final String OWN_KEY = "gateway-tls.key";
  private static final String OWN_CERTIFICATE = "gateway-tls.pem";

  @Option(
      names = "--gateway-port",
      paramLabel = "N",
      description =
          "Also be a DCC gateway, with mutual TLS on this port. Needs CARDSEAL_GATEWAY_ANCHOR.")
  @Nullable Integer port;

  @Option(
      names = "--gateway-address",
      paramLabel = "IP",
      description = "The gateway's address (default: ${DEFAULT-VALUE}).")
  String address = "127.0.0.1";

  @Option(
      names = "--gateway-tls",
      paramLabel = "PEM",
      description =
          "The gateway's certificate chain and its key, in one file or two (default: one made for localhost).")
  List<Path> tls = new ArrayList<>();

  /** Starts the listener, if one is asked for. */
  public Optional<GatewayListener> start(Terminal terminal, Services services, Path data)
      throws IOException {
    if (port == null) {
      return Optional.empty();
    } else if (port < 0 || port > 65_535) {
      throw new IOException("--gateway-port must be from 0 to 65535");
    } else if (terminal.settings().text("GATEWAY_ANCHOR").isEmpty()) {
      throw new IOException(
          "a gateway needs CARDSEAL_GATEWAY_ANCHOR: the fingerprint that \"cardseal gateway anchor\" prints");
    }
    HeldKey key = tls.isEmpty() ? ownKey(services, data) : GatewayFiles.key(tls);
    GatewayListener listener =
        GatewayListener.start(services, new InetSocketAddress(address, port), key);
    terminal.say("Gateway at " + listener.url());
    if (tls.isEmpty()) {
      terminal.say("Its TLS certificate, for localhost only: " + data.resolve(OWN_CERTIFICATE));
    }
    return Optional.of(listener);
  }

  private static HeldKey ownKey(Services services, Path data) throws IOException {
    Path file = data.resolve(OWN_KEY);
    if (!Files.exists(file)) {
      Authority authority = services.keyring().authority();
      HeldKey made =
          HeldKey.generate(
              SelfSigned.LOCAL_TLS_SERVER,
              authority.name(),
              authority.country(),
              services.backend().time().now());
      DurableFiles.write(file, Bytes.utf8(made.toPem()));
    }
    HeldKey key = GatewayFiles.key(List.of(file));
    DurableFiles.write(data.resolve(OWN_CERTIFICATE), Bytes.utf8(GatewayFiles.pem(key.chain())));
    return key;
  }
}
