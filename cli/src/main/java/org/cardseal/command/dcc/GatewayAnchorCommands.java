package org.cardseal.command.dcc;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.cardseal.authority.keys.Authority;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.command.base.Passwords;
import org.cardseal.command.base.Subcommand;
import org.cardseal.command.base.Terminal;
import org.cardseal.offline.EncryptedKeys;
import org.cardseal.platform.json.Json;
import org.cardseal.server.storage.DurableFiles;
import org.cardseal.types.dcc.gateway.protocol.CertificateType;
import org.cardseal.types.dcc.gateway.protocol.DccCertificate;
import org.cardseal.types.dcc.gateway.protocol.Enrolment;
import org.cardseal.types.dcc.gateway.protocol.HeldKey;
import org.cardseal.types.dcc.gateway.protocol.SelfSigned;
import org.cardseal.types.dcc.gateway.protocol.Templates;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What a gateway's operator does on a computer with no network (Annex IV 3.4 and 4.1). */
final class GatewayAnchorCommands {
  private static final String CERTIFICATE = "gateway-anchor.pem";
  private static final String KEY = "gateway-anchor-key.pem";
  private static final String PASSWORD = "ANCHOR_PASSWORD";

  private GatewayAnchorCommands() {}

  @Command(name = "anchor", description = "Offline: make the gateway's trust anchor.")
  static final class Create extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "The folder to make for it.")
    Path folder;

    @Option(
        names = "--name",
        required = true,
        paramLabel = "TEXT",
        description = "The organisation that runs the gateway.")
    String name;

    @Option(
        names = "--country",
        required = true,
        paramLabel = "CODE",
        description = "Its country, such as BE.")
    String country;

    @Override
    protected int run(Terminal terminal) throws IOException {
      if (Files.exists(folder.resolve(KEY))) {
        throw new IOException(
            folder + " already holds an anchor. Give a new one a folder of its own");
      }
      Authority owner = Authority.of(name, country, "-");
      char[] password = Passwords.choose(terminal, PASSWORD);
      HeldKey anchor =
          HeldKey.generate(
              SelfSigned.ANCHOR, owner.name(), owner.country(), terminal.clock().instant());
      DurableFiles.write(folder.resolve(CERTIFICATE), Bytes.utf8(GatewayFiles.pem(anchor.chain())));
      EncryptedKeys.write(folder.resolve(KEY), anchor.key(), password);
      terminal.say(
          "Give every country " + folder.resolve(CERTIFICATE) + ", and start the gateway with");
      terminal.say("CARDSEAL_GATEWAY_ANCHOR=" + anchor.certificate().thumbprint());
      return OK;
    }
  }

  @Command(
      name = "sign",
      description = "Offline: check a country's certificates, and sign them with the anchor.")
  static final class Sign extends Subcommand {
    @Parameters(index = "0", paramLabel = "DIR", description = "The anchor's folder.")
    Path folder;

    @Parameters(
        index = "1",
        paramLabel = "COUNTRY",
        description = "The country that they must belong to, such as HU.")
    String country;

    @Option(
        names = "--tls",
        paramLabel = "FILE",
        description = "A TLS client certificate, and then any issuers.")
    List<Path> tls = new ArrayList<>();

    @Option(names = "--upload", paramLabel = "FILE", description = "Upload certificates.")
    List<Path> upload = new ArrayList<>();

    @Option(names = "--csca", paramLabel = "FILE", description = "CSCA certificates.")
    List<Path> csca = new ArrayList<>();

    @Option(
        names = "--out",
        required = true,
        paramLabel = "FILE",
        description = "Where to write the enrolment.")
    Path out;

    private record Checked(CertificateType type, List<DccCertificate> chain) {}

    @Override
    protected int run(Terminal terminal) throws IOException {
      String code = country.toUpperCase(Locale.ROOT);
      Instant now = terminal.clock().instant();
      List<Checked> all = new ArrayList<>(check(CertificateType.AUTHENTICATION, tls, code, now));
      all.addAll(check(CertificateType.UPLOAD, upload, code, now));
      all.addAll(check(CertificateType.CSCA, csca, code, now));
      if (all.isEmpty()) {
        throw new IOException("give at least one of --tls, --upload and --csca");
      }
      List<DccCertificate> certificate = GatewayFiles.certificates(folder.resolve(CERTIFICATE));
      char[] password = Passwords.ask(terminal, PASSWORD);
      HeldKey anchor =
          new HeldKey(EncryptedKeys.read(folder.resolve(KEY), password), certificate).checked();
      List<Enrolment.Entry> entries = new ArrayList<>();
      for (Checked one : all) {
        entries.add(Enrolment.Entry.signed(one.type(), one.chain(), anchor));
        DccCertificate signed = one.chain().get(0);
        terminal.say("%-14s %s %s".formatted(one.type(), signed.thumbprint(), signed.commonName()));
      }
      DurableFiles.write(
          out, Bytes.utf8(Json.text(new Enrolment(Enrolment.VERSION, code, entries)) + "\n"));
      terminal.say(
          "Confirm these fingerprints with "
              + code
              + ". Then, online: cardseal gateway enrol "
              + out);
      return OK;
    }

    private static List<Checked> check(
        CertificateType type, List<Path> files, String country, Instant now) throws IOException {
      List<Checked> checked = new ArrayList<>();
      for (Path file : files) {
        List<DccCertificate> found = GatewayFiles.certificates(file);
        List<List<DccCertificate>> chains =
            type == CertificateType.AUTHENTICATION
                ? List.of(found)
                : found.stream().map(List::of).toList();
        for (List<DccCertificate> chain : chains) {
          try {
            Templates.check(type, chain.get(0), country, now);
          } catch (MalformedException e) {
            throw new IOException(
                file + " is no " + type + " certificate of " + country + ": " + e.rule(), e);
          }
          checked.add(new Checked(type, chain));
        }
      }
      return checked;
    }
  }
}
