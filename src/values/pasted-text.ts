/**
 * Drops what a screen does not show and a clipboard still carries: direction marks, zero-width spaces, soft hyphens.
 * It is for numbers, ids and codes. A name keeps them, as some scripts need a joiner to be spelled right.
 */
export function withoutInvisibles(pasted: string): string {
  return pasted.replace(/\p{Default_Ignorable_Code_Point}/gu, '');
}
