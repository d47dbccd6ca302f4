export const WORKPAPER_CODES = {} as const;
