package org.cardseal.documents.qr;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.zxing.EncodeHintType;
import com.google.zxing.WriterException;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import com.google.zxing.qrcode.encoder.Encoder;
import com.google.zxing.qrcode.encoder.QRCode;
import java.util.HashSet;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class MaskingTest {
  @Test
  void symbolIsTheOneThatZxingChoosesModuleForModule() throws WriterException {
    Random random = new Random(6);
    Set<Integer> masks = new HashSet<>();
    for (int length = 1; length < 1200; length += 1 + length / 40) {
      byte[] code = new byte[length];
      random.nextBytes(code);
      String text = new String(code, ISO_8859_1);
      ErrorCorrectionLevel level = ErrorCorrectionLevel.forBits(length % 4);
      QRCode expected = Encoder.encode(text, level);
      masks.add(expected.getMaskPattern());

      QRCode plain = Encoder.encode(text, level, Map.of(EncodeHintType.QR_MASK_PATTERN, 0));

      assertThat(Masking.best(plain)).hasToString(expected.getMatrix().toString());
    }
    assertThat(masks).hasSize(8);
  }
}
