export const REVIEW_CODES = {} as const;
