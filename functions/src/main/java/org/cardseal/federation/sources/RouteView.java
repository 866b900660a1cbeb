package org.cardseal.federation.sources;

import java.util.List;
import org.cardseal.platform.input.Coded;

/**
 * Another authority in our published index, and how it comes to be there.
 *
 * @param id that of its scope in the index
 * @param via the names of the publishers through which it came, the nearest first; none if we
 *     imported it
 * @param fresh whether its cards can be shown as valid now
 */
public record RouteView(
    String id,
    String name,
    String country,
    List<String> types,
    List<String> via,
    List<Coded> codedVia,
    boolean fresh) {}
