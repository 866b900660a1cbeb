package org.cardseal.authority.passkeys;

import java.util.List;
import java.util.function.BiFunction;
import org.cardseal.authority.staff.Session;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Role;

/** The open routes by which a person gets a session, and those for their own account. */
public final class SignInRoutes {
  private static final String BEARER = "Bearer ";

  private final SignIn signIn;
  private final Enrolment enrolment;
  private final Sessions sessions;

  private SignInRoutes(SignIn signIn, Enrolment enrolment, Sessions sessions) {
    this.signIn = signIn;
    this.enrolment = enrolment;
    this.sessions = sessions;
  }

  public static List<Route> of(SignIn signIn, Enrolment enrolment, Sessions sessions) {
    return new SignInRoutes(signIn, enrolment, sessions).all();
  }

  private List<Route> all() {
    return List.of(
        Route.open("POST", "/v1/sign-in/challenge", request -> ok(signIn.start())),
        Route.open("POST", "/v1/sign-in/passkey", this::signIn),
        Route.open("POST", "/v1/sign-in/invitation", this::openInvitation),
        Route.open("POST", "/v1/sign-in/join", this::join),
        own("GET", "/v1/account", (session, request) -> ok(enrolment.account(session))),
        own("POST", "/v1/account/renew", (session, request) -> ok(sessions.renew(session))),
        own("POST", "/v1/account/sign-out", (session, request) -> signOut(session)),
        own(
            "POST",
            "/v1/account/challenge",
            (session, request) -> ok(enrolment.toAddAPasskey(session))),
        own("POST", "/v1/account/passkeys", this::addPasskey),
        own(
            "DELETE",
            "/v1/account/passkeys/{id}",
            (session, request) -> ok(enrolment.removePasskey(session, request.parameter("id")))));
  }

  private Route own(String method, String path, BiFunction<Session, Request, Response> action) {
    return Route.of(
        method,
        path,
        request -> {
          String header = request.header("authorization").orElseThrow();
          return action.apply(sessions.of(header.substring(BEARER.length()).strip()), request);
        },
        Role.ISSUER,
        Role.REVOKER,
        Role.AUDITOR);
  }

  private Response signIn(Request request) {
    return Response.json(201, signIn.finish(Answer.Assertion.in(request.fields())));
  }

  private Response openInvitation(Request request) {
    return ok(enrolment.openInvitation(request.fields().allowOnly("secret").raw("secret")));
  }

  private Response join(Request request) {
    Fields fields = request.fields().allowOnly("secret", "name", "passkey");
    return Response.json(
        201,
        enrolment.join(
            fields.raw("secret"),
            () -> fields.text("name", Staff.MAX_NAME),
            Answer.Registration.in(fields.object("passkey"))));
  }

  private Response addPasskey(Session session, Request request) {
    return ok(enrolment.addPasskey(session, Answer.Registration.in(request.fields())));
  }

  private Response signOut(Session session) {
    sessions.end(session);
    return Response.empty(204);
  }

  private static Response ok(Object content) {
    return Response.json(200, content);
  }
}
