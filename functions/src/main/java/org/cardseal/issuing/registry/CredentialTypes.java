package org.cardseal.issuing.registry;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cardseal.authority.keys.SealProfile;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.json.Json;
import org.cardseal.trust.TypeId;

/** The types that can be issued, by name. */
public final class CredentialTypes {
  private final Map<TypeId, CredentialType> types = new LinkedHashMap<>();

  public CredentialTypes(List<CredentialType> types) {
    types.forEach(type -> this.types.put(type.type(), type));
  }

  public List<TypeId> names() {
    return List.copyOf(types.keySet());
  }

  /** The type that a request names in its field {@code type}. */
  public CredentialType of(Fields request) {
    return requireNonNull(types.get(request.choice("type", names(), TypeId::name)));
  }

  public CredentialType named(TypeId name) {
    return of(Fields.of(Json.object().put("type", name.name())));
  }

  /** See {@link CredentialType#forOneRequest}. */
  public CredentialTypes forOneRequest() {
    return new CredentialTypes(types.values().stream().map(CredentialType::forOneRequest).toList());
  }

  /** What each type asks of its key, by name. */
  public Map<TypeId, SealProfile> sealProfiles() {
    Map<TypeId, SealProfile> profiles = new LinkedHashMap<>();
    types.forEach((name, type) -> profiles.put(name, type.sealProfile()));
    return profiles;
  }
}
