import { type Finding, type Place, warning } from "../../core/finding.ts";
import { commissionRule } from "../commission-rule.ts";
import type { Rule } from "../rule.ts";

function lacks(
  code: "missing-signer" | "missing-contact" | "incomplete-service",
  place: Place,
  message: string,
  key: string,
): Finding {
  return warning(code, place, message, [`Add ${key} in `, { step: "settings" }, "."]);
}

const signer = commissionRule("missing-signer", ({ book: { settings }, filing }) => {
  const { name, title } = filing.terms.signer ?? settings.signer ?? {};
  return name || title
    ? []
    : [lacks("missing-signer", settings.place, "The letter has no signer", "signer, with a name or title,")];
});

const contact = commissionRule("missing-contact", ({ book: { settings }, filing }) => {
  const reachable = [settings, ...(settings.contacts ?? [])].some(({ phone, email }) => phone || email);
  if (!filing.terms.less_than_statutory_notice || (settings.address && reachable)) return [];
  const message = "The application for less notice does not say how to reach the utility";
  return [lacks("missing-contact", settings.place, message, settings.address ? "phone or email" : "address")];
});

const service = commissionRule("incomplete-service", ({ book: { settings } }) => {
  const parties = settings.service_list ?? [];
  const findings = parties
    .filter(({ address, email }) => !address?.length && !email?.length)
    .map(({ name, place }) =>
      lacks(
        "incomplete-service",
        place,
        `The certificate of service has no address for ${name}`,
        "its address or email",
      ),
    );
  if (parties.length === 0 || settings.service?.method) return findings;
  const place = settings.places.service ?? settings.places.service_list ?? settings.place;
  return [
    ...findings,
    lacks(
      "incomplete-service",
      place,
      "The certificate of service does not say how the parties are served",
      "method under service",
    ),
  ];
});

/** What the forms need from book.yaml, and would otherwise leave blank. */
export const missingDetails: readonly Rule[] = [signer, contact, service];
