import { randomBytes, timingSafeEqual } from "node:crypto";
import { sha256 } from "../../core/digest.ts";

/**
 * Who may use the launcher. The browser is opened with a ticket in its address, which it trades for the key. Other users
 * of the computer can see that address, so a ticket works once, and not for long.
 */
export interface Access {
  key: string;
  admits(key: string | undefined): boolean;
  issueTicket(): string;
  /** Whether the ticket was good. It no longer is. */
  redeem(ticket: string): boolean;
}

export const KEY_HEADER = "x-tariffwright-key";
const TICKET_MS = 600_000;

export const newSecret = (): string => randomBytes(24).toString("hex");

export function newAccess(): Access {
  const key = newSecret();
  const lapses = new Map<string, number>();
  return {
    key,
    admits: (given = "") => timingSafeEqual(Buffer.from(sha256(given)), Buffer.from(sha256(key))),
    issueTicket() {
      const ticket = newSecret();
      lapses.set(ticket, Date.now() + TICKET_MS);
      return ticket;
    },
    redeem: (ticket) => (lapses.get(ticket) ?? 0) > Date.now() && lapses.delete(ticket),
  };
}
