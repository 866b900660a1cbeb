package org.cardseal.aws;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.api.client.AWSLambda;
import com.amazonaws.services.lambda.runtime.serialization.PojoSerializer;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.cardseal.bytes.Bytes;
import org.cardseal.fixture.EmulatedStack;
import org.cardseal.fixture.Emulator;
import org.cardseal.fixture.Jar;
import org.cardseal.platform.json.Json;
import software.amazon.awssdk.utilslite.SdkInternalThreadLocal;

/** A function in a JVM of its own, under Lambda's own runtime client, with only its own code. */
public final class PackagedFunction implements AutoCloseable {
  /** The runtime client and its three libraries. */
  private static final String RUNTIME =
      Stream.of(AWSLambda.class, Context.class, PojoSerializer.class, SdkInternalThreadLocal.class)
          .map(type -> type.getProtectionDomain().getCodeSource().getLocation().toString())
          .map(url -> Path.of(URI.create(url)).toString())
          .collect(Collectors.joining(File.pathSeparator));

  private final RuntimeApi lambda = new RuntimeApi();
  private final Path log;
  private final Process process;

  /** Starts {@code handler} from code that {@link #unpack} has left in {@code taskRoot}. */
  PackagedFunction(Path taskRoot, String handler, Map<String, String> variables)
      throws IOException {
    log = Files.createTempFile(taskRoot.getParent(), "function", ".log");
    ProcessBuilder command =
        new ProcessBuilder(
            Jar.java(),
            // As Lambda starts its JVM.
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "--add-opens=java.base/java.io=ALL-UNNAMED",
            // The runtime client leaves its native library in this folder.
            "-Djava.io.tmpdir=" + taskRoot.getParent(),
            "-cp",
            RUNTIME,
            AWSLambda.class.getName(),
            handler);
    command.environment().clear();
    command.environment().putAll(lambda.environment(variables));
    command.directory(taskRoot.toFile()).redirectErrorStream(true).redirectOutput(log.toFile());
    process = command.start();
    var unused = process.onExit().thenRun(lambda::runtimeExited);
  }

  /** One of the template's functions, with the template's environment. */
  public PackagedFunction(Path taskRoot, Template template, String name, EmulatedStack stack)
      throws IOException {
    this(taskRoot, template.property(name, "Handler").asText(), template.environment(name, stack));
  }

  /** The jar that the template names for the issuing function. */
  public static Path jar() {
    return jar("Issuing");
  }

  static Path jar(String function) {
    return Emulator.checkout()
        .resolve(new Template(Map.of()).properties(function).required("CodeUri").asText());
  }

  /** Unpacks {@link #jar()} into a new folder within {@code scratch}. */
  public static Path unpack(Path scratch) throws IOException {
    return unpack(Files.readAllBytes(jar()), scratch);
  }

  /** Unpacks a function's code, as Lambda does, into a new folder within {@code scratch}. */
  static Path unpack(byte[] code, Path scratch) throws IOException {
    Path root = Files.createTempDirectory(scratch, "task");
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(code))) {
      for (ZipEntry entry; (entry = zip.getNextEntry()) != null; ) {
        if (!entry.isDirectory()) {
          Path file = root.resolve(entry.getName());
          Files.createDirectories(file.getParent());
          Files.copy(zip, file);
        }
      }
    }
    return root;
  }

  /** Returns the reply, or an empty object if there is none. */
  public JsonNode invoke(JsonNode event) throws IOException {
    try {
      return Events.result(lambda.invoke(Bytes.utf8(Json.text(event))));
    } catch (IOException e) {
      throw new IOException("The function failed:\n" + String.join("\n", log()), e);
    }
  }

  List<String> log() throws IOException {
    return Files.readAllLines(log);
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
    lambda.close();
  }
}
