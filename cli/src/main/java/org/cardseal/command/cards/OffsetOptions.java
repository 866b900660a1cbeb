package org.cardseal.command.cards;

import java.io.IOException;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cardseal.documents.pdf.Offset;
import picocli.CommandLine.Option;

/** How far an office's printer is to be corrected. */
final class OffsetOptions {
  @Option(
      names = "--offset",
      paramLabel = "X,Y",
      description = "Move the fronts by millimetres to the right and down, as in -0.5,1.")
  String front = "0,0";

  @Option(names = "--back-offset", paramLabel = "X,Y", description = "The same for the backs.")
  String back = "0,0";

  Offset read() throws IOException {
    double[] fronts = pair("--offset", front);
    double[] backs = pair("--back-offset", back);
    return new Offset(fronts[0], fronts[1], backs[0], backs[1]);
  }

  private static double[] pair(String option, String text) throws IOException {
    String number = " *[-+]?([0-9]+(\\.[0-9]*)?|\\.[0-9]+) *";
    double[] pair =
        text.matches(number + "," + number)
            ? Stream.of(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray()
            : new double[0];
    if (DoubleStream.of(pair).filter(length -> Math.abs(length) <= Offset.MAX).count() != 2) {
      throw new IOException(
          "%s must be two lengths from -%d to %d mm, as in -0.5,1"
              .formatted(option, Offset.MAX, Offset.MAX));
    }
    return pair;
  }
}
