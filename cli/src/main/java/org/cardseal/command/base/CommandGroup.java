package org.cardseal.command.base;

/** A command that only holds others. Alone, it lists them. */
public abstract class CommandGroup extends Subcommand {
  @Override
  protected final int run(Terminal terminal) {
    spec.commandLine().usage(terminal.err());
    return COULD_NOT_RUN;
  }
}
