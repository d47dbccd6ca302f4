/** What book.yaml says until the user or an import gives the real names. */
export const SAMPLE_NAMES = { utility: "Sample Gas Company", tariff: "Gas Tariff" } as const;
