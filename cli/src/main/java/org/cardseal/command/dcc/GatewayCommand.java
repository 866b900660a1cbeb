package org.cardseal.command.dcc;

import org.cardseal.command.base.CommandGroup;
import picocli.CommandLine.Command;

@Command(
    description = "Run a gateway for COVID certificates, or take part in one.",
    subcommands = {
      GatewayAnchorCommands.Create.class,
      GatewayAnchorCommands.Sign.class,
      GatewayCountryCommands.Enrol.class,
      GatewayCountryCommands.Roles.class,
      GatewayCountryCommands.Remove.class,
      GatewayCountryCommands.Countries.class,
      GatewayClientCommands.Apply.class,
      GatewayClientCommands.Join.class,
      GatewayClientCommands.SyncNow.class,
      GatewayClientCommands.Show.class,
      GatewayClientCommands.Batches.class,
      GatewayClientCommands.DeleteBatch.class,
      GatewayClientCommands.Leave.class
    })
public final class GatewayCommand extends CommandGroup {}
