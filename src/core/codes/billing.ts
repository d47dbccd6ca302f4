export const BILLING_CODES = {} as const;
