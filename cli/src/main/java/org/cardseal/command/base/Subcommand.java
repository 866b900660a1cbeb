package org.cardseal.command.base;

import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A subcommand. What it throws is printed as one sentence, and the exit code is then 2. */
public abstract class Subcommand implements Callable<Integer> {
  public static final int OK = 0;

  /** It ran, and a card was not valid or a request was refused. */
  public static final int REFUSED = 1;

  public static final int COULD_NOT_RUN = 2;

  /** The command above all subcommands. */
  public interface Root {
    Terminal terminal();
  }

  @Spec CommandSpec spec;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  /** Does the work, and returns the exit code. */
  protected abstract int run(Terminal terminal) throws Exception;

  @Override
  public final Integer call() throws Exception {
    return run(Credentials.addedTo(((Root) spec.root().userObject()).terminal()));
  }
}
