package org.cardseal.vehicle;

import java.util.List;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.cbor.Cbor;
import org.cardseal.credential.Format;
import org.cardseal.credential.Sealed;
import org.cardseal.credential.Trace;
import org.cardseal.crypto.Crypto;
import org.cardseal.trust.TypeId;
import org.cardseal.zip.ZipReader;

/**
 * Vehicle registration cards, Parts I and II. A card's code is the zip of its {@link ChipFiles}.
 */
public final class VehicleFormat implements Format {
  public static final TypeId TYPE = new TypeId("vehicle");

  private static final int ENTRY_BYTES = 16;

  private final OtherTypes otherTypes;

  /**
   * A card carries its own certificates, so this format must recognise those of other types.
   *
   * @param others the other formats whose signers share the trust list
   */
  public VehicleFormat(List<Format> others) {
    otherTypes = new OtherTypes(List.copyOf(others));
  }

  /** The identifier of DF.Registration on the Union's cards. It ends in "EVR-01". */
  public static Bytes applicationId() {
    return Bytes.of(new byte[] {(byte) 0xa0, 0, 0, 4, 0x56}).concat(Bytes.utf8("EVR-01"));
  }

  /**
   * The revocation entry of a card, from its file D001 without padding. It does not depend on a
   * signature or on the zip, because a holder can alter either and the card still verifies.
   */
  public static Bytes cardEntry(Bytes fileA, Crypto crypto) {
    return entry("vehicle card 1:", fileA, crypto);
  }

  /**
   * The revocation entry that voids every card of one signer, as its CA's CRL names it. The scope
   * identifies the CA. The CA's name is left out, as a CRL and a certificate may encode that
   * differently.
   *
   * @param serialNumber the content of the DER integer
   */
  public static Bytes signerEntry(Bytes serialNumber, Crypto crypto) {
    return entry("vehicle signer 1:", serialNumber, crypto);
  }

  @Override
  public TypeId type() {
    return TYPE;
  }

  @Override
  public boolean recognises(Bytes code) {
    return ZipReader.isZip(code) && ChipFiles.mayBeIn(code);
  }

  /** The files are always a copy of the chip's, and only their signatures show them to be whole. */
  @Override
  public boolean mayBeDamagedCopy(Bytes code) {
    return true;
  }

  @Override
  public Sealed decode(Bytes code, Trace trace) {
    List<Bytes> files = ChipFiles.unpack(code);
    for (int i = 0; i < files.size(); i++) {
      trace.stage(ChipFiles.name(ChipFiles.IDS.get(i)) + " bytes", Cbor.of(files.get(i).length()));
    }
    SealedChip.FileSet a = SealedChip.FileSet.read(files, 0, otherTypes);
    SealedChip.FileSet b = SealedChip.FileSet.read(files, 3, otherTypes);
    VehicleData data = new VehicleData(a.file(), b.file());
    for (Map<String, String> field : data.fields()) {
      trace.stage(
          field.get("path") + " " + field.get("code"), Cbor.of(field.getOrDefault("value", "")));
    }
    for (SealedChip.FileSet set : List.of(a, b)) {
      trace.stage("signature of " + set.name(), Cbor.of(set.signature()));
      trace.stage("public key for " + set.name(), Cbor.of(set.certificate().key().encoded()));
    }
    return new SealedChip(a, b, data);
  }

  private static Bytes entry(String kind, Bytes subject, Crypto crypto) {
    return crypto.sha256(Bytes.utf8(kind).concat(subject)).slice(0, ENTRY_BYTES);
  }
}
