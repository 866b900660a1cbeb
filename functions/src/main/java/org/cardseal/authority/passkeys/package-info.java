/**
 * Inviting people, their passkeys, and signing in. On AWS only the function {@code Staff} has this
 * package and the WebAuthn library.
 */
package org.cardseal.authority.passkeys;
