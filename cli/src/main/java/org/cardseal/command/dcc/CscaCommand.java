package org.cardseal.command.dcc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bouncycastle.cert.X509CRLHolder;
import org.bouncycastle.cert.X509CertificateHolder;
import org.cardseal.authority.keys.Authority;
import org.cardseal.bytes.Bytes;
import org.cardseal.command.base.CommandGroup;
import org.cardseal.command.base.Passwords;
import org.cardseal.command.base.Subcommand;
import org.cardseal.command.base.Terminal;
import org.cardseal.crypto.Pem;
import org.cardseal.dcc.Group;
import org.cardseal.offline.CscaFolder;
import org.cardseal.platform.ports.Randomness;
import org.cardseal.scan.UserFiles;
import org.cardseal.server.storage.DurableFiles;
import org.cardseal.types.dcc.csca.Applicant;
import org.cardseal.types.dcc.csca.Csca;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Run a CSCA, which certifies the keys that seal COVID certificates.",
    footer =
        "%nIt needs no network. The key's password is asked for, or is CARDSEAL_CSCA_PASSWORD.",
    subcommands = {CscaCommand.Create.class, CscaCommand.Sign.class, CscaCommand.Crl.class})
public final class CscaCommand extends CommandGroup {
  private static final String PASSWORD = "CSCA_PASSWORD";
  private static final int MOST_YEARS = 15;

  /** Rare enough for a key that is kept in a safe. */
  private static final int CRL_DAYS = 90;

  @Command(
      name = "create",
      description = "Make a CSCA's key, certificate and first revocation list.")
  static final class Create extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "The folder to make for it.")
    Path folder;

    @Option(
        names = "--name",
        required = true,
        paramLabel = "TEXT",
        description = "The organisation that runs it.")
    String name;

    @Option(
        names = "--country",
        required = true,
        paramLabel = "CODE",
        description = "Its country, such as HU.")
    String country;

    @Option(
        names = "--crl-url",
        required = true,
        paramLabel = "URL",
        description = "Where its revocation list will be published. Each DSC names this address.")
    URI crlUrl;

    @Option(
        names = "--years",
        paramLabel = "N",
        description = "Its validity (default: ${DEFAULT-VALUE}).")
    int years = Csca.CSCA_YEARS;

    @Override
    protected int run(Terminal terminal) throws IOException {
      if (crlUrl.getHost() == null
          || !List.of("http", "https").contains(String.valueOf(crlUrl.getScheme()))) {
        throw new IOException("--crl-url must be an address that starts with http:// or https://");
      }
      // A CSCA has no registration number, but its name and country follow an authority's rules.
      Authority owner = Authority.of(name, country, "-");
      Csca.Term term = term(terminal, years);
      char[] password = Passwords.choose(terminal, PASSWORD);
      Csca csca = Csca.create(owner.name(), owner.country(), term, Randomness.secure());
      X509CRLHolder list =
          csca.revocationList(null, Set.of(), term.start(), Duration.ofDays(CRL_DAYS));
      CscaFolder.create(folder, csca, list, crlUrl, password);
      terminal.say("Created " + csca + ", valid until " + csca.notAfter() + ".");
      terminal.say("Certificate: " + folder.resolve(CscaFolder.CERTIFICATE));
      sayPublish(terminal, folder, crlUrl, list);
      return OK;
    }
  }

  @Command(name = "sign", description = "Sign a certificate request, making a DSC.")
  static final class Sign extends Subcommand {
    /** Annex IV 4.2. */
    private static final Duration KEY_USE = Duration.ofDays(366);

    /** Many times a request. */
    private static final int MAX_REQUEST_BYTES = 64 << 10;

    @Parameters(index = "0", paramLabel = "DIR", description = "The CSCA's folder.")
    Path folder;

    @Parameters(
        index = "1",
        paramLabel = "REQUEST",
        description = "A PKCS#10 request, as from \"cardseal keys request\".")
    Path request;

    @Option(
        names = "--out",
        required = true,
        paramLabel = "FILE",
        description = "Where to write the DSC and the CSCA's certificate, as PEM.")
    Path out;

    @Option(
        names = "--only",
        split = ",",
        paramLabel = "KIND",
        description = "Limit it to some of vaccination, test and recovery.")
    List<String> only = new ArrayList<>();

    @Option(
        names = "--years",
        paramLabel = "N",
        description = "Its validity (default: ${DEFAULT-VALUE}).")
    int years = Csca.DSC_YEARS;

    @Override
    protected int run(Terminal terminal) throws IOException {
      Csca.Term term = term(terminal, years);
      Set<Group> kinds = only.stream().map(Sign::kind).collect(Collectors.toSet());
      Applicant applicant = Applicant.of(requestInDer());
      if (Files.exists(out)) {
        throw new IOException(out + " already exists. Give --out a new name");
      }
      CscaFolder store = CscaFolder.open(folder, Passwords.ask(terminal, PASSWORD));
      Csca csca = store.csca();
      X509CertificateHolder dsc =
          csca.certify(applicant, kinds, store.crlUrl(), term, Randomness.secure());
      DurableFiles.write(out, store.keep(dsc));
      terminal.say(
          "Signed " + dsc.getSubject() + ", valid until " + dsc.getNotAfter().toInstant() + ".");
      terminal.say("Serial number: " + dsc.getSerialNumber().toString(16));
      terminal.say("Give " + out + " to \"cardseal keys import\".");
      if (term.start().isAfter(csca.notBefore().plus(KEY_USE))) {
        terminal.warn("This CSCA is over a year old. Annex IV 4.2 recommends a new one each year.");
      }
      return OK;
    }

    private Bytes requestInDer() throws IOException {
      Bytes content = UserFiles.read(request, MAX_REQUEST_BYTES);
      String text = new String(UserFiles.utf8(content).toArray(), ISO_8859_1);
      return Stream.of("CERTIFICATE REQUEST", "NEW CERTIFICATE REQUEST")
          .flatMap(label -> Pem.read(text, label).stream())
          .findFirst()
          .orElse(content);
    }

    private static Group kind(String word) {
      return Arrays.stream(Group.values())
          .filter(kind -> kind.name().equalsIgnoreCase(word))
          .findFirst()
          .orElseThrow(
              () ->
                  new IllegalArgumentException(
                      "--only takes vaccination, test and recovery, not " + word));
    }
  }

  @Command(
      name = "crl",
      description = "Sign the next revocation list. It keeps all earlier entries.")
  static final class Crl extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "The CSCA's folder.")
    Path folder;

    @Option(
        names = "--revoke",
        paramLabel = "SERIAL",
        description =
            "Add the DSC with this serial number, in hex. All that it sealed becomes invalid.")
    List<String> revoke = new ArrayList<>();

    @Option(
        names = "--days",
        paramLabel = "N",
        description = "When the next list is due (default: ${DEFAULT-VALUE}).")
    int days = CRL_DAYS;

    @Override
    protected int run(Terminal terminal) throws IOException {
      if (days < 1 || days > 366) {
        throw new IOException("--days must be from 1 to 366");
      }
      Set<BigInteger> serials = new TreeSet<>();
      for (String serial : revoke) {
        if (!serial.matches("\\p{XDigit}[\\p{XDigit}:]{0,59}")) {
          throw new IOException(
              "--revoke takes a serial number in hex, as in the names under issued/");
        }
        serials.add(new BigInteger(serial.replace(":", ""), 16));
      }
      CscaFolder store = CscaFolder.open(folder, Passwords.ask(terminal, PASSWORD));
      X509CRLHolder list =
          store.renewList(serials, terminal.clock().instant(), Duration.ofDays(days));
      terminal.say("Revoked DSCs: " + list.getRevokedCertificates().size() + ".");
      sayPublish(terminal, folder, store.crlUrl(), list);
      return OK;
    }
  }

  private static void sayPublish(Terminal terminal, Path folder, URI url, X509CRLHolder list) {
    terminal.say("Publish " + folder.resolve(CscaFolder.CRL) + " at " + url);
    terminal.say("The next list is due by " + list.getNextUpdate().toInstant() + ".");
  }

  private static Csca.Term term(Terminal terminal, int years) throws IOException {
    if (years < 1 || years > MOST_YEARS) {
      throw new IOException("--years must be from 1 to " + MOST_YEARS);
    }
    return new Csca.Term(terminal.clock().instant(), years);
  }
}
