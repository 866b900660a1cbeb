package org.cardseal.platform.ports;

import java.time.Duration;
import org.cardseal.platform.input.Coded;

/**
 * Why a provider or a token does not sign.
 *
 * @param reason ends a sentence
 * @param age how long ago that was seen; zero if it is seen to be so now
 */
public record SealFault(Coded reason, Duration age) {}
