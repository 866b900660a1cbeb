package org.cardseal.types.dcc.gateway.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.json.Json;
import org.cardseal.publishing.batch.Batch;
import org.cardseal.publishing.batch.EntrySet;

/**
 * The JSON inside a revocation batch's CMS (Annex I 9.5.1.2.2).
 *
 * @param signer the kid of the DSC, or empty if that is unknown
 */
public record BatchContent(
    String country, Instant expires, Bytes signer, HashType hashType, EntrySet entries) {

  /** Annex I 9.4. */
  public enum HashType {
    SIGNATURE,
    UCI,
    COUNTRYCODEUCI
  }

  /** A full batch has 50 KB in base64; this leaves room for indented JSON and a large key. */
  public static final int MAX_MESSAGE_BYTES = 256 << 10;

  private static final String UNKNOWN_KID = "UNKNOWN_KID";
  private static final Pattern KID = Pattern.compile("[A-Za-z0-9+/]{11}=?");
  private static final Pattern HASH = Pattern.compile("[A-Za-z0-9+/]{22}==");

  /** What an authority sends for these {@code entries} of one of its own batches. */
  public static BatchContent of(String country, Batch batch, Instant expires, EntrySet entries) {
    Bytes signer = batch.signer();
    return new BatchContent(
        country,
        expires,
        signer.slice(0, Math.min(signer.length(), Wire.KID_BYTES)),
        HashType.SIGNATURE,
        entries);
  }

  /**
   * Reads it, and ignores members that it does not know.
   *
   * @throws MalformedException naming the member, and quoting no hash
   */
  public static BatchContent read(Bytes content) {
    return fromJson(Json.parse(content));
  }

  private static BatchContent fromJson(JsonNode json) {
    return new BatchContent(
        Wire.country(json),
        Wire.time(json, "expires").truncatedTo(ChronoUnit.SECONDS),
        signer(Wire.text(json, "kid")),
        hashType(Wire.text(json, "hashType")),
        entries(json.path("entries")));
  }

  /**
   * As {@link #read}, but an absent or odd kid counts as unknown. The EU's gateway lets those
   * through, and the entries revoke just the same.
   */
  public static BatchContent readLeniently(Bytes content) {
    JsonNode json = Json.parse(content);
    if (json instanceof ObjectNode batch
        && !(batch.path("kid").isTextual()
            && KID.matcher(batch.path("kid").textValue()).matches())) {
      batch.put("kid", UNKNOWN_KID);
    }
    return fromJson(json);
  }

  /** The JSON, which is the same for any two batches that say the same. */
  public Bytes encode() {
    ObjectNode json = Json.object().put("country", country).put("expires", expires.toString());
    json.put("kid", signer.length() == 0 ? UNKNOWN_KID : Wire.base64(signer));
    ArrayNode list = json.put("hashType", hashType.name()).putArray("entries");
    entries.stream().forEach(entry -> list.addObject().put("hash", Wire.base64(entry)));
    return Bytes.utf8(Json.text(json));
  }

  private static Bytes signer(String kid) {
    if (kid.equals(UNKNOWN_KID)) {
      return Bytes.EMPTY;
    } else if (!KID.matcher(kid).matches()) {
      throw new MalformedException("kid must be 8 bytes in base64, or " + UNKNOWN_KID);
    }
    return Wire.fromBase64(kid, "kid");
  }

  private static HashType hashType(String name) {
    return Arrays.stream(HashType.values())
        .filter(type -> type.name().equals(name))
        .findFirst()
        .orElseThrow(
            () -> new MalformedException("hashType must be SIGNATURE, UCI or COUNTRYCODEUCI"));
  }

  private static EntrySet entries(JsonNode list) {
    if (!list.isArray() || list.isEmpty() || list.size() > Batch.MAX_ENTRIES) {
      throw new MalformedException("entries must be a list of 1 to " + Batch.MAX_ENTRIES);
    }
    List<Bytes> hashes = new ArrayList<>();
    for (JsonNode entry : list) {
      String hash = entry.path("hash").asText();
      if (!HASH.matcher(hash).matches()) {
        throw new MalformedException(
            "the hash of entry " + (hashes.size() + 1) + " must be 16 bytes in padded base64");
      }
      hashes.add(Wire.fromBase64(hash, "hash"));
    }
    return EntrySet.of(hashes);
  }
}
