package org.cardseal.command.checking;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Stack;
import org.cardseal.command.base.Sentences;
import org.cardseal.command.base.Subcommand;
import org.cardseal.command.base.Terminal;
import org.cardseal.credential.Message;
import org.cardseal.credential.Status;
import org.cardseal.lambda.Catalogue;
import org.cardseal.scan.CodeFiles;
import org.cardseal.scan.UnreadableException;
import org.cardseal.time.Moment;
import org.cardseal.trust.TrustException;
import org.cardseal.trust.TypeId;
import org.cardseal.verify.Check;
import org.cardseal.verify.Verdict;
import org.cardseal.verify.Verifier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Check credentials.",
    footer = "%nExits with 0 if all are valid, 1 if one is not, and 2 if it could not run.")
public final class VerifyCommand extends Subcommand {
  /** Files are checked this many at a time on all cores, and printed in order. */
  private static final int CHUNK = 512;

  @Mixin TrustOptions trust;

  @Option(
      names = "--at",
      paramLabel = "TIME",
      description = "Judge at this time, such as 2027-06-15T12:00:00+02:00, rather than now.")
  @Nullable String at;

  @Option(names = "--json", description = "Print one line of JSON for each file.")
  boolean json;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      parameterConsumer = FileNames.class,
      description = "A picture, a PDF, a code's bytes or text, or a vehicle card's folder or zip.")
  List<String> files = new ArrayList<>();

  /** Takes a run of file names at once. One at a time, picocli is slower than checking them. */
  static final class FileNames implements IParameterConsumer {
    @Override
    @SuppressWarnings("JdkObsolete") // picocli's own interface.
    public void consumeParameters(Stack<String> arguments, ArgSpec parameter, CommandSpec command) {
      List<String> files = ((VerifyCommand) command.userObject()).files;
      do {
        files.add(arguments.pop());
      } while (!arguments.isEmpty() && !arguments.peek().startsWith("-"));
    }
  }

  /** What to print for one file, and the exit code that it calls for. */
  private record Outcome(int exitCode, List<String> lines) {}

  @Override
  protected int run(Terminal terminal) throws IOException, TrustException {
    Moment moment = Moment.of(time(terminal.clock()));
    Verifier verifier = Verifier.create(trust.load(terminal));
    int exitCode = OK;
    for (int from = 0; from < files.size(); from += CHUNK) {
      List<String> chunk = files.subList(from, Math.min(files.size(), from + CHUNK));
      for (Outcome outcome :
          chunk.parallelStream().map(file -> check(file, verifier, moment)).toList()) {
        outcome.lines().forEach(json ? terminal.out()::println : terminal::say);
        exitCode = Math.max(exitCode, outcome.exitCode());
      }
      terminal.out().flush();
    }
    return exitCode;
  }

  private Outcome check(String file, Verifier verifier, Moment moment) {
    try {
      Verdict verdict = verifier.verify(CodeFiles.read(Path.of(file)), moment);
      return outcome(verdict.status() == Status.VALID ? OK : REFUSED, file, verdict);
    } catch (UnreadableException e) {
      return outcome(REFUSED, file, e.verdict());
    } catch (IOException | InvalidPathException e) {
      Message reason =
          Message.of("unopened", "The file cannot be opened: {}", Sentences.explain(e));
      return outcome(COULD_NOT_RUN, file, Verdict.unreadable(reason));
    }
  }

  private Outcome outcome(int exitCode, String file, Verdict verdict) {
    return new Outcome(exitCode, json ? List.of(verdict.toJson(file)) : describe(file, verdict));
  }

  private static List<String> describe(String file, Verdict verdict) {
    List<String> lines = new ArrayList<>();
    lines.add(file + ": " + verdict.status() + ". " + verdict.reason().text());
    verdict
        .issuer()
        .ifPresent(
            issuer -> {
              String seal =
                  issuer.qualified() ? "qualified seal" : "seal not known to be qualified";
              lines.add("  type: " + verdict.type().orElseThrow());
              lines.add("  issuer: " + issuer.name() + " (" + issuer.country() + "), " + seal);
              verdict
                  .contact()
                  .ifPresent(
                      contact ->
                          lines.add("  contact: " + contact.telephone() + ", " + contact.email()));
              Catalogue.claimLines(new TypeId(verdict.type().orElseThrow()))
                  .of(verdict.claims())
                  .forEach(line -> lines.add("  " + line));
              if (verdict.result(Check.REVOCATION) == Check.Result.SKIPPED) {
                lines.add("  Revocation was not checked.");
              }
            });
    verdict.warnings().forEach(warning -> lines.add("  Warning: " + warning.text()));
    return lines;
  }

  /** Without an offset, a time is the computer's local time; a date alone is its noon. */
  private OffsetDateTime time(Clock clock) throws IOException {
    if (at == null) {
      return OffsetDateTime.now(clock);
    }
    String text =
        at.strip().replace(' ', 'T').replaceFirst("(T.*[+-][0-9]{2})([0-9]{2})$", "$1:$2");
    try {
      OffsetDateTime time =
          text.matches(".*T.*[Zz+-].*")
              ? OffsetDateTime.parse(text)
              : LocalDateTime.parse(text.contains("T") ? text : text + "T12:00")
                  .atZone(clock.getZone())
                  .toOffsetDateTime();
      if (time.getYear() >= 0 && time.getYear() <= 9999) {
        return time;
      }
    } catch (DateTimeParseException notATime) {
      // Reported below.
    }
    throw new IOException("--at: " + at + " is not a time such as 2027-06-15T12:00:00+02:00");
  }
}
