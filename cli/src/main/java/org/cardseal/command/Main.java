package org.cardseal.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.time.Clock;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.cardseal.command.authority.AuditCommand;
import org.cardseal.command.authority.KeysCommand;
import org.cardseal.command.authority.ProvidersCommand;
import org.cardseal.command.authority.PublisherCommand;
import org.cardseal.command.authority.QualificationCommand;
import org.cardseal.command.authority.RenameCommand;
import org.cardseal.command.authority.StaffCommand;
import org.cardseal.command.authority.StatusCommand;
import org.cardseal.command.authority.TokensCommand;
import org.cardseal.command.authority.TrustedListsCommand;
import org.cardseal.command.base.Sentences;
import org.cardseal.command.base.Subcommand;
import org.cardseal.command.base.Terminal;
import org.cardseal.command.cards.AlignmentCommand;
import org.cardseal.command.cards.IssueCommand;
import org.cardseal.command.cards.RenewCommand;
import org.cardseal.command.cards.ReplaceCommand;
import org.cardseal.command.cards.RevokeCommand;
import org.cardseal.command.checking.InspectCommand;
import org.cardseal.command.checking.ReadCardCommand;
import org.cardseal.command.checking.TrustFileCommand;
import org.cardseal.command.checking.VerifyCommand;
import org.cardseal.command.dcc.CscaCommand;
import org.cardseal.command.dcc.GatewayCommand;
import org.cardseal.command.dcc.ValueSetsCommand;
import org.cardseal.command.federation.AuthoritiesCommand;
import org.cardseal.command.federation.NotificationCommand;
import org.cardseal.command.federation.SourcesCommand;
import org.cardseal.command.recovery.BackupCommand;
import org.cardseal.command.recovery.RebuildCommand;
import org.cardseal.command.recovery.RecoverCommand;
import org.cardseal.command.recovery.ReplayCommand;
import org.cardseal.command.recovery.RestoreCommand;
import org.cardseal.command.recovery.SettleCommand;
import org.cardseal.command.register.HistoryCommand;
import org.cardseal.command.register.HolderCommand;
import org.cardseal.command.register.RegisterCommand;
import org.cardseal.command.register.SearchCommand;
import org.cardseal.command.register.StatisticsCommand;
import org.cardseal.command.serving.DemoCommand;
import org.cardseal.command.serving.SelfTestCommand;
import org.cardseal.command.serving.ServeCommand;
import org.cardseal.command.serving.SetupCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. */
@Command(
    name = "cardseal",
    mixinStandardHelpOptions = true,
    description = "Issues sealed EU credentials, and checks them offline.")
public final class Main implements Subcommand.Root {
  /** The commands that read users' pictures and PDFs. */
  private static final Set<String> SCANNING = Set.of("verify", "inspect", "revoke");

  private final Terminal terminal;

  private Main(Terminal terminal) {
    this.terminal = terminal;
  }

  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*");
    System.setProperty("java.util.logging.SimpleFormatter.format", "%1$tFT%1$tT %4$s %5$s%n");
    Terminal terminal =
        new Terminal(
            writer(FileDescriptor.out),
            writer(FileDescriptor.err),
            System.getenv(),
            Clock.system(ZoneId.systemDefault()));
    boolean scans = arguments.length > 0 && SCANNING.contains(arguments[0]);
    System.exit(scans ? runWithLibrariesMuted(terminal, arguments) : run(terminal, arguments));
  }

  /**
   * Decoders remark on a file's flaws, some through a log and some straight to the standard
   * streams. The terminal has streams of its own, so the command's words still arrive.
   */
  private static int runWithLibrariesMuted(Terminal terminal, String... arguments) {
    PrintStream err = System.err;
    PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
    System.setOut(nowhere);
    System.setErr(nowhere);
    try {
      return run(terminal, arguments);
    } finally {
      // Java reports an uncaught error there.
      System.setErr(err);
    }
  }

  /** Runs a command line, and returns its exit code. */
  public static int run(Terminal terminal, String... arguments) {
    CommandLine line = new CommandLine(new Main(terminal));
    line.getCommandSpec().version("cardseal " + Main.class.getPackage().getImplementationVersion());
    Map<String, Supplier<Object>> commands = commands();
    // Reading every command's annotations would take longer than checking a card.
    if (arguments.length > 0 && commands.containsKey(arguments[0])) {
      commands.keySet().retainAll(Set.of(arguments[0]));
    }
    commands.forEach((name, command) -> line.addSubcommand(name, command.get()));
    line.setOut(terminal.out()).setErr(terminal.err()).setExpandAtFiles(false);
    line.setExecutionExceptionHandler(
        (failure, command, parsed) -> {
          terminal.warn("cardseal: " + Sentences.explain(failure));
          return Subcommand.COULD_NOT_RUN;
        });
    try {
      return line.execute(arguments);
    } finally {
      terminal.out().flush();
      terminal.err().flush();
    }
  }

  private static Map<String, Supplier<Object>> commands() {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("demo", DemoCommand::new);
    commands.put("serve", ServeCommand::new);
    commands.put("setup", SetupCommand::new);
    commands.put("self-test", SelfTestCommand::new);
    commands.put("issue", IssueCommand::new);
    commands.put("revoke", RevokeCommand::new);
    commands.put("replace", ReplaceCommand::new);
    commands.put("renew", RenewCommand::new);
    commands.put("search", SearchCommand::new);
    commands.put("history", HistoryCommand::new);
    commands.put("statistics", StatisticsCommand::new);
    commands.put("holder", HolderCommand::new);
    commands.put("register", RegisterCommand::new);
    commands.put("alignment", AlignmentCommand::new);
    commands.put("verify", VerifyCommand::new);
    commands.put("inspect", InspectCommand::new);
    commands.put("trust-file", TrustFileCommand::new);
    commands.put("backup", BackupCommand::new);
    commands.put("restore", RestoreCommand::new);
    commands.put("recover", RecoverCommand::new);
    commands.put("rebuild", RebuildCommand::new);
    commands.put("replay", ReplayCommand::new);
    commands.put("settle", SettleCommand::new);
    commands.put("value-sets", ValueSetsCommand::new);
    commands.put("csca", CscaCommand::new);
    commands.put("read-card", ReadCardCommand::new);
    commands.put("status", StatusCommand::new);
    commands.put("staff", StaffCommand::new);
    commands.put("tokens", TokensCommand::new);
    commands.put("audit", AuditCommand::new);
    commands.put("keys", KeysCommand::new);
    commands.put("publisher", PublisherCommand::new);
    commands.put("rename", RenameCommand::new);
    commands.put("qualification", QualificationCommand::new);
    commands.put("trusted-lists", TrustedListsCommand::new);
    commands.put("providers", ProvidersCommand::new);
    commands.put("notification", NotificationCommand::new);
    commands.put("authorities", AuthoritiesCommand::new);
    commands.put("sources", SourcesCommand::new);
    commands.put("gateway", GatewayCommand::new);
    return commands;
  }

  @Override
  public Terminal terminal() {
    return terminal;
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(new FileOutputStream(stream), false, UTF_8);
  }
}
