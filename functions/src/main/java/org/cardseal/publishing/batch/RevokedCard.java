package org.cardseal.publishing.batch;

/** A card that the registry has as revoked, by its identifier. */
public record RevokedCard(String id, RevocationQueue.Pending revocation) {}
