/** What the functions may expect of each port, run against the embedded and the AWS adapters. */
package org.cardseal.contract;
