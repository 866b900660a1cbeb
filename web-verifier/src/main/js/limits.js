// What the page refuses to read, so that no file can hold a cheap phone for long.

/** Larger than any photograph from a phone, or a scanner's PDF of a few pages. */
export const MAX_PICTURE_BYTES = 50 << 20;

/** Many times a vehicle card's zip, which is the largest input that is not a picture. */
export const MAX_CODE_BYTES = 1 << 20;

/** A printed sheet has ten cards, and each may carry a second code. */
export const MAX_CODES = 32;

/** A letter with a card has two or three. */
export const MAX_PAGES = 20;

/** For opening a PDF, and for drawing each page. A cheap phone draws a scan in a few seconds. */
export const MAX_PAGE_MS = 60_000;

/** A picture in a PDF. An A4 page that is scanned at 1,000 dpi has fewer. */
export const MAX_PIXELS = 120_000_000;
