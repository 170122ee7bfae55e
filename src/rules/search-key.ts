/** A name as it is searched and sorted: lower case, with č ć đ š ž read as c c d s z. */
export function searchKey(name: string): string {
  return name.toLowerCase().normalize('NFD').replace(/\p{M}/gu, '').replaceAll('đ', 'd').replace(/\s+/g, ' ').trim();
}
