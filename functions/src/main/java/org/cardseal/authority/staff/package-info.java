/**
 * Who may call the API: people, by their sessions, and programs, by their tokens. Only a secret's
 * hash is stored.
 */
package org.cardseal.authority.staff;
