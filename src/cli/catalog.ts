import { loadCatalog } from '../catalog/catalog';
import { readSettings } from '../server/settings';

export function checkCatalog(folder: string = readSettings(process.env).CATALOG_DIR): void {
  for (const { code, name, currency, priceLists } of loadCatalog(folder).values()) {
    const lists = priceLists.get(currency) ?? [];
    const tariffs = new Set(lists.flatMap((list) => [...list.tariffs.keys()]));
    console.log(`${code} (${name}): ${tariffs.size} tariffs, prices from ${lists.map(({ from }) => from).join(', ')}`);
  }
  console.log(`The catalog in ${folder} is sound.`);
}
