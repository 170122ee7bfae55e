export const USAGE_FORMATS = ['csv', 'asterisk'] as const;
export type UsageFormat = (typeof USAGE_FORMATS)[number];
