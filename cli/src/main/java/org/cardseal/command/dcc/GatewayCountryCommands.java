package org.cardseal.command.dcc;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cardseal.bytes.MalformedException;
import org.cardseal.client.ApiClient;
import org.cardseal.client.Reply;
import org.cardseal.command.base.ApiCommand;
import org.cardseal.command.base.Terminal;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Item;
import org.cardseal.scan.UserFiles;
import org.cardseal.types.dcc.gateway.server.CountryRoutes;
import org.cardseal.types.dcc.gateway.server.CountryView;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What a gateway's operator does online. */
final class GatewayCountryCommands {
  private static final String COUNTRIES = "/v1/gateway/countries";

  private GatewayCountryCommands() {}

  @Command(name = "enrol", description = "Enrol a country, or add renewed certificates to one.")
  static final class Enrol extends ApiCommand {
    @Parameters(paramLabel = "FILE", description = "What \"gateway sign\" wrote.")
    Path file;

    @Override
    protected int run(Terminal terminal, Api api) throws IOException {
      JsonNode enrolment;
      try {
        enrolment = Json.parse(UserFiles.utf8(UserFiles.read(file, Item.MAX_VALUE_BYTES)));
      } catch (MalformedException e) {
        throw new IOException(file + " is not what \"gateway sign\" writes: " + e.rule(), e);
      }
      CountryView country = api.send("POST", COUNTRIES, enrolment).as(CountryView.class);
      show(terminal, country);
      if (country.roles().isEmpty()) {
        terminal.say(
            "To let it exchange revocations: cardseal gateway roles "
                + country.country()
                + " reader uploader deleter");
      }
      return OK;
    }
  }

  @Command(
      name = "roles",
      description = "Set a country's roles. It loses those that are not named.")
  static final class Roles extends ApiCommand {
    @Parameters(index = "0", paramLabel = "COUNTRY", description = "Such as HU.")
    String country;

    @Parameters(
        index = "1..*",
        arity = "1..*",
        paramLabel = "ROLE",
        description = "reader, uploader, deleter; or none.")
    List<String> roles;

    @Override
    protected int run(Terminal terminal, Api api) throws IOException {
      Object request = Map.of("roles", roles.equals(List.of("none")) ? List.of() : roles);
      show(terminal, api.send("PUT", path(country) + "/roles", request).as(CountryView.class));
      return OK;
    }
  }

  @Command(
      name = "remove",
      description = "Remove a country with its DSCs, or one of its certificates.")
  static final class Remove extends ApiCommand {
    @Parameters(paramLabel = "COUNTRY", description = "Such as HU.")
    String country;

    @Option(
        names = "--certificate",
        paramLabel = "FINGERPRINT",
        description = "Remove only this one.")
    @Nullable String certificate;

    @Override
    protected int run(Terminal terminal, Api api) throws IOException {
      String one =
          certificate == null
              ? ""
              : "/certificates/" + ApiClient.escape(certificate.replace(":", ""));
      Reply reply = api.delete(path(country) + one);
      if (certificate == null) {
        terminal.say(country + " and its DSCs are removed. Its batches stay until they expire.");
      } else {
        show(terminal, reply.as(CountryView.class));
      }
      return OK;
    }
  }

  @Command(
      name = "countries",
      description = "List the countries, their roles and their certificates.")
  static final class Countries extends ApiCommand {
    @Override
    protected int run(Terminal terminal, Api api) throws IOException {
      List<CountryView> countries =
          api.get(COUNTRIES).as(CountryRoutes.CountryList.class).countries();
      countries.forEach(country -> show(terminal, country));
      if (countries.isEmpty()) {
        terminal.say("No country is enrolled.");
      }
      return OK;
    }
  }

  private static String path(String country) {
    return COUNTRIES + "/" + ApiClient.escape(country);
  }

  private static void show(Terminal terminal, CountryView country) {
    String roles = ApiCommand.words(country.roles());
    terminal.say(country.country() + ": " + (roles.isEmpty() ? "no roles" : roles));
    for (CountryView.Certificate certificate : country.certificates()) {
      terminal.say(
          "  %-14s %s until %s%s"
              .formatted(
                  certificate.type(),
                  certificate.fingerprint(),
                  certificate.notAfter(),
                  certificate.trusted()
                      ? ""
                      : " (NOT TRUSTED: expired, or its anchor is not pinned)"));
    }
  }
}
