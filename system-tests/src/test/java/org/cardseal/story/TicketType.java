package org.cardseal.story;

import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.documents.pdf.Face;
import org.cardseal.documents.pdf.Printout;
import org.cardseal.documents.qr.Ink;
import org.cardseal.documents.qr.QrSymbol;
import org.cardseal.documents.table.Column;
import org.cardseal.issuing.registry.CredentialType;
import org.cardseal.issuing.registry.Draft;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.ports.Settings;
import org.cardseal.testing.TicketFormat;
import org.cardseal.trust.Signer;
import org.cardseal.trust.TypeId;

/** A toy credential type, with all that the registry asks of one. The product does not know it. */
final class TicketType implements CredentialType {
  static final TicketFormat FORMAT = new TicketFormat();

  private record Ticket(String serial) implements Draft {
    @Override
    public Bytes content() {
      return Bytes.utf8(serial);
    }

    @Override
    public Sealing seal(SealingContext context) {
      Bytes code = TicketFormat.seal(serial, context.signer().thumbprint(), context.sealer());
      return new Sealing(code, null, TicketFormat.revocationEntry(serial), null);
    }
  }

  @Override
  public TypeId type() {
    return FORMAT.type();
  }

  @Override
  public String label() {
    return "Ticket";
  }

  @Override
  public List<Column> columns() {
    return List.of(Column.serial("serial", "Ticket number"));
  }

  @Override
  public Draft read(Fields request) {
    return new Ticket(serial(request.allowOnly("type", "serial")));
  }

  @Override
  public void check(Fields request, Signer signer, Instant now) {
    if (serial(request).startsWith("X")) {
      throw request.invalid("serial", "ticket-barred", "{} is barred.", serial(request));
    }
  }

  @Override
  public String serial(Fields request) {
    return request.text("serial", 20);
  }

  @Override
  public Map<String, Bytes> files(Bytes code, Settings settings) {
    return symbol(code).files(code);
  }

  @Override
  public List<Printout> printouts() {
    return List.of(
        Printout.plain(
            "ticket.pdf",
            "Ticket",
            code ->
                List.of(
                    Face.blank("front", 60, 60)
                        .drawnBy(canvas -> canvas.qr(symbol(code), 10, 10)))));
  }

  private static QrSymbol symbol(Bytes code) {
    return QrSymbol.of(code, ErrorCorrectionLevel.M, 40, Ink.BLACK);
  }
}
