const LONGEST_KEY = 200;

/** A name as it is searched and sorted: lower case, with č ć đ š ž read as c c d s z. */
export function searchKey(name: string): string {
  const plain = name.toLowerCase().normalize('NFD').replace(/\p{M}/gu, '').replaceAll('đ', 'd');
  return Array.from(plain.replace(/\s+/g, ' ').trim()).slice(0, LONGEST_KEY).join('');
}
