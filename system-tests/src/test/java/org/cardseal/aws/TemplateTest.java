package org.cardseal.aws;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.federation.pulling.QueuedPulls;
import org.cardseal.fixture.TestClock;
import org.cardseal.lambda.Catalogue;
import org.cardseal.lambda.SiteHandler;
import org.cardseal.platform.http.ApiHandler;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Settings;
import org.cardseal.publishing.list.Publisher;
import org.cardseal.server.storage.DataFolder;
import org.cardseal.types.dcc.gateway.server.Enrolling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class TemplateTest {
  private final Template template = new Template(Map.of("CARDSEAL_STACK", "ours"));

  @Test
  void everyRouteReachesItsHandlerThroughCloudFront(@TempDir Path scratch) throws IOException {
    List<JsonNode> forwarded =
        template
            .properties("Distribution")
            .at("/DistributionConfig/CacheBehaviors")
            .findValues("PathPattern");
    List<String> unserved = new ArrayList<>();
    try (DataFolder folder =
        DataFolder.open(
            scratch.resolve("data"),
            scratch.resolve("journals"),
            new TestClock(),
            new Settings(Map.of()))) {
      for (ApiHandler handler : Catalogue.handlers(folder.services())) {
        // CloudFront serves the site from its bucket.
        for (Route route : handler instanceof SiteHandler ? List.<Route>of() : handler.routes()) {
          String path = route.path().replaceAll("\\{.+?}", "x");
          Optional<String> reached =
              template
                  .route(route.method(), path)
                  .map(function -> template.environment(function).get("CARDSEAL_HANDLER"));
          if (!reached.equals(Optional.of(handler.getClass().getSimpleName()))
              || forwarded.stream().noneMatch(pattern -> Policy.like(pattern, path))) {
            unserved.add(
                route.method() + " " + route.path() + " of " + handler.getClass().getSimpleName());
          }
        }
      }
    }

    assertThat(unserved).isEmpty();
  }

  /** API Gateway fails a deployment whose settings name a route that it does not have. */
  @Test
  void longRequestsHaveALowerLimitUnderTheKeysOfRealRoutes() {
    List<String> keys =
        template.functions().stream()
            .flatMap(function -> template.events(function, "HttpApi").stream())
            .filter(event -> event.get("ApiId").asText().equals("Api"))
            .map(event -> event.get("Method").asText() + " " + event.get("Path").asText())
            .toList();
    JsonNode settings = template.properties("Api").path("RouteSettings");

    assertThat(settings.fieldNames())
        .toIterable()
        .contains("POST /v1/tables", "POST /v1/prints")
        .doesNotContain("POST /v1/revocations", "POST /v1/replacements")
        .isSubsetOf(keys);
  }

  @Test
  void everyChoreIsScheduledAtItsOwnRateAndCanFailIntoTheDeadLetterQueue() {
    for (Catalogue.Chore chore : Catalogue.chores()) {
      JsonNode input = Events.chore(chore.name());
      assertThat(template.scheduled(input)).as(chore.name()).isPresent();
      String function = template.scheduled(input).orElseThrow();
      long minutes = chore.every().toMinutes();

      assertThat(template.schedule(function, input))
          .contains(minutes == 1 ? "rate(1 minute)" : "rate(" + minutes + " minutes)");
    }
    List<String> scheduled = new ArrayList<>();
    for (String function : template.functions()) {
      for (JsonNode event : template.events(function, "Schedule")) {
        if (Json.parse(Bytes.utf8(event.get("Input").asText())).has("keepAlive")) {
          continue;
        }
        scheduled.add(event.get("Input").asText());
        assertThat(template.properties(function).at("/DeadLetterQueue/TargetArn").asText())
            .isEqualTo("DeadLetters.Arn");
      }
    }
    assertThat(scheduled)
        .as("the chores, publishing and the trust store")
        .hasSize(Catalogue.chores().size() + 2);
    assertThat(template.scheduled(Json.object())).contains("Publisher");
  }

  @Test
  void streamWakesThePublisherForWhatItWatches() {
    assertThat(filter("PublishOnChange").at("/dynamodb/Keys/pk/S").findValuesAsText("prefix"))
        .containsExactlyInAnyOrderElementsOf(Publisher.WATCHED);
    assertThat(template.properties("PublishOnChange").get("FunctionName").asText())
        .isEqualTo("Publisher.Alias");
  }

  @Test
  void pullsAreFewAtOnceAndEndAsDeadLettersBeforeTheQueueForgetsThem() {
    JsonNode mapping = template.properties("PullFromQueue");
    JsonNode queue = template.properties("PullQueue");
    long hidden = queue.get("VisibilityTimeout").asLong();

    assertThat(mapping.get("FunctionName").asText()).isEqualTo("Puller.Alias");
    assertThat(mapping.at("/ScalingConfig/MaximumConcurrency").asInt()).isEqualTo(2);
    assertThat(mapping.at("/FunctionResponseTypes/0").asText())
        .isEqualTo("ReportBatchItemFailures");
    assertThat(hidden).isGreaterThanOrEqualTo(template.property("Puller", "Timeout").asLong());
    assertThat(queue.at("/RedrivePolicy/deadLetterTargetArn").asText())
        .isEqualTo("DeadLetters.Arn");
    assertThat(queue.get("MessageRetentionPeriod").asLong())
        .isGreaterThan(
            QueuedPulls.EVERY.toSeconds()
                + hidden * queue.at("/RedrivePolicy/maxReceiveCount").asLong());
    for (String action :
        List.of("SendMessage", "ReceiveMessage", "DeleteMessage", "GetQueueAttributes")) {
      assertThat(thoseWhoMay(Access.toQueue(action, "PullQueue"))).containsExactly("Puller");
    }
  }

  @Test
  void streamPassesOnWhatTheTimeToLiveRemoves() {
    JsonNode removal =
        Events.expired(new Item(new Key("a", "b"), "{}", Instant.EPOCH))
            .at("/Records/0/userIdentity");

    filter("ClearUpOnExpiry")
        .get("userIdentity")
        .forEachEntry((name, allowed) -> assertThat(allowed).containsExactly(removal.get(name)));
    assertThat(template.properties("Records").at("/TimeToLiveSpecification/AttributeName").asText())
        .isEqualTo(DynamoItems.EXPIRES);
    assertThat(template.properties("Records").at("/StreamSpecification/StreamViewType").asText())
        .contains("OLD_IMAGE");
  }

  @Test
  void onlyIssuingMaySealHoweverTheKeyIsRetagged() {
    Map<String, String> retagged =
        Map.of("cardseal:seal", "x", "cardseal:publish", "ours", "cardseal:upload", "ours");

    assertThat(thoseWhoMay(Access.toKey("Sign", "k", Map.of("cardseal:seal", "ours"))))
        .containsExactly("Issuing");
    assertThat(thoseWhoMay(Access.toKey("Sign", "k", retagged))).isEmpty();
    assertThat(thoseWhoMay(Access.toKey("UntagResource", "k", retagged))).isEmpty();
    assertThat(thoseWhoMay(Access.toKey("Sign", "k", Map.of("cardseal:seal", "theirs")))).isEmpty();
    assertThat(thoseWhoMay(Access.toKey("Sign", "k", Map.of("cardseal:publish", "ours"))))
        .contains("Publisher")
        .doesNotContain("Issuing");
  }

  @ParameterizedTest
  @CsvSource({
    "GetItem, reprint#0a, Backup Issuing Registry Upkeep",
    "Query, reprint#0a, Backup",
    "PutItem, card#disability#1, Admin Issuing Revocation Upkeep",
    "PutItem, journal#cards, Admin Issuing Revocation Upkeep",
    "PutItem, journal#keys, Admin Staff",
    "PutItem, journal#sessions, Staff",
    "GetItem, journal#challenges, Backup Publisher Staff",
    "PutItem, staff, Admin Staff",
    "PutItem, journal#lists, Publisher",
    "DeleteItem, journal#cards, ''",
    "DeleteItem, journal#keys, ''",
    "DeleteItem, card#disability#1, Admin Upkeep",
    "DeleteItem, audit-seals, ''",
    "DeleteItem, index#audit#serial#1, ''",
    "PutItem, audit-seals, Admin",
    "PutItem, register, Admin Upkeep",
    "DeleteItem, audit#3, ''",
    "DeleteItem, pending#1, Publisher",
    "PutItem, tokens, Admin",
    "PutItem, peers, Admin",
    "PutItem, peer-pulls, Admin Puller",
    "PutItem, sources, Admin Puller",
    "DeleteItem, sources, Admin",
    "PutItem, list-verdicts, TrustedLists",
    "PutItem, list-questions, Admin",
    "PutItem, signers, Admin GatewayAdmin",
    "DeleteItem, refused-secrets, ''",
    "PutItem, seal-keys, Admin",
    "PutItem, new-key#seal, Admin",
    "PutItem, new-key#publish, Admin",
    "PutItem, new-key#upload, GatewayAdmin",
    "Scan, tokens, Backup"
  })
  void recordsAreOpenOnlyToTheFunctionsThatNeedThem(
      String action, String partition, String functions) {
    assertThat(String.join(" ", thoseWhoMay(Access.toRecords(action, "Records", partition))))
        .isEqualTo(functions);
  }

  @ParameterizedTest
  @CsvSource({
    "s3:GetObject, Objects/secrets/content-digest-v1, Backup Issuing Registry Upkeep",
    "s3:PutObject, Site/trust/list.cose, Publisher",
    "s3:GetObject, Objects/sources/a, Admin Backup Publisher Puller",
    "s3:PutObject, Objects/sources/a, Admin Puller",
    "s3:PutObject, Site/index.html, ''",
    "s3:DeleteObject, Site/trust/list.cose, ''",
    "s3:DeleteObjectVersion, Objects/batches/cards/a, ''"
  })
  void objectsAreOpenOnlyToTheFunctionsThatNeedThem(
      String action, String object, String functions) {
    assertThat(String.join(" ", thoseWhoMay(new Access(action, Access.bucket(object), Map.of()))))
        .isEqualTo(functions);
  }

  @Test
  void onlyIssuingMayReadAProvidersSecretsAndOnlyAdminMayChangeThem() {
    assertThat(thoseWhoMay(Access.toSecret("GetSecretValue", "ours/seals/0a")))
        .containsExactly("Issuing");
    assertThat(thoseWhoMay(Access.toSecret("PutSecretValue", "ours/seals/0a")))
        .containsExactly("Admin");
    assertThat(thoseWhoMay(Access.toSecret("PutResourcePolicy", "ours/seals/0a"))).isEmpty();
    assertThat(thoseWhoMay(Access.toSecret("GetSecretValue", "ours-too/seals/0a"))).isEmpty();
  }

  @Test
  void keysAndDataOutliveTheStackAndBucketsArePrivate() {
    assertThat(
            Stream.of("AWS::KMS::Key", "AWS::S3::Bucket", "AWS::DynamoDB::Table")
                .flatMap(type -> template.ofType(type).stream())
                .map(template::resource))
        .hasSize(6)
        .allSatisfy(
            resource -> {
              assertThat(resource.path("DeletionPolicy").asText()).startsWith("Retain");
              assertThat(resource.path("UpdateReplacePolicy").asText()).isEqualTo("Retain");
            });
    for (String bucket : template.ofType("AWS::S3::Bucket")) {
      assertThat(template.properties(bucket).get("PublicAccessBlockConfiguration"))
          .hasSize(4)
          .allMatch(JsonNode::asBoolean);
    }
  }

  @Test
  void gatewayHasNoAddressButItsMutualTlsDomain() {
    assertThat(template.events("Gateway", "HttpApi"))
        .map(event -> event.get("ApiId").asText())
        .containsExactly("GatewayApi");
    assertThat(template.properties("GatewayApi").get("DisableExecuteApiEndpoint").asBoolean())
        .isTrue();
    assertThat(
            template
                .properties("GatewayName")
                .at("/MutualTlsAuthentication/TruststoreUri")
                .asText())
        .isEqualTo("s3://Objects/" + Enrolling.TRUST_STORE);
  }

  @Test
  void changedSettingReachesEveryFunctionsLiveVersion() {
    assertThat(template.functions())
        .map(function -> template.property(function, "AutoPublishCodeSha256").asText())
        .containsOnly("Revision");
  }

  @ParameterizedTest
  @CsvSource({
    "GET, /, /index.html",
    "GET, /console/, /console/index.html",
    "GET, /console, 301",
    "GET, /trust/list.cose, /trust/list.cose",
    "OPTIONS, /trust/list.cose, 204"
  })
  void cloudFrontFindsIndexPagesAndAnswersPreflights(String method, String uri, String outcome)
      throws IOException {
    JsonNode result = Edge.runFunction(template.properties("SitePaths"), method, uri);
    assertThat(result.get(result.has("uri") ? "uri" : "statusCode").asText()).isEqualTo(outcome);
  }

  @Test
  void everyFunctionNamesItsOwnCodeAsPackagingIgnoresGlobals() {
    assertThat(template.functions())
        .allSatisfy(
            function ->
                assertThat(template.properties(function).path("CodeUri").asText())
                    .isEqualTo(
                        "functions/target/cardseal-%s.jar",
                        Map.of("Office", "office", "Staff", "office", "TrustedLists", "lists")
                            .getOrDefault(function, "lambda")));
  }

  @Test
  void everyFunctionIsInvokedAtLeastDailySoThatLambdaKeepsItsSnapshot() {
    assertThat(template.functions())
        .allSatisfy(
            function ->
                assertThat(template.events(function, "Schedule"))
                    .as(function)
                    .anyMatch(
                        event ->
                            event
                                .get("Schedule")
                                .asText()
                                .matches("rate\\((1 day|[0-9]{1,3} minutes?)\\)")));
  }

  @Test
  void logGroupHasNoFixedNameAndOutlivesAFailedDeployment() {
    assertThat(template.properties("Logs").has("LogGroupName")).isFalse();
    assertThat(template.resource("Logs").path("DeletionPolicy").asText()).isEqualTo("Retain");
  }

  private JsonNode filter(String mapping) {
    return Json.parse(
        Bytes.utf8(template.properties(mapping).at("/FilterCriteria/Filters/0/Pattern").asText()));
  }

  private List<String> thoseWhoMay(Access access) {
    return template.functions().stream()
        .filter(function -> template.policy(function).allows(access))
        .sorted()
        .toList();
  }
}
