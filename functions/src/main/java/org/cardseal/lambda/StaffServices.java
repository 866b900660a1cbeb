package org.cardseal.lambda;

import org.cardseal.authority.passkeys.Challenges;
import org.cardseal.authority.passkeys.Enrolment;
import org.cardseal.authority.passkeys.Roster;
import org.cardseal.authority.passkeys.Sessions;
import org.cardseal.authority.passkeys.SignIn;
import org.cardseal.authority.passkeys.Staff;
import org.cardseal.platform.ports.Randomness;
import org.cardseal.platform.ports.Time;

/** Wires the staff, their passkeys and their sessions. */
public final class StaffServices {
  private final Services services;
  private final Time time;
  private final Randomness random;

  public StaffServices(Services services) {
    this.services = services;
    this.time = services.backend().time();
    this.random = services.backend().random();
  }

  public Staff staff() {
    return new Staff(roster(), sessions(), time, random);
  }

  SignIn signIn() {
    return new SignIn(roster(), challenges(), sessions(), time);
  }

  Enrolment enrolment() {
    return new Enrolment(roster(), challenges(), sessions(), services.keyring(), time);
  }

  Sessions sessions() {
    return new Sessions(services.records(), time, random);
  }

  private Challenges challenges() {
    return new Challenges(services.records(), time, random);
  }

  private Roster roster() {
    return new Roster(services.records(), time, services.audit(), services::relyingParty);
  }
}
