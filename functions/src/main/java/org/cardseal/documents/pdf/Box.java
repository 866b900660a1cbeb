package org.cardseal.documents.pdf;

/** A rectangle in millimetres from the top left corner of a face. */
public record Box(double x, double y, double width, double height) {}
