import { loadCatalog } from '../catalog/catalog';
import { readSettings } from '../server/settings';

export function checkCatalog(folder: string = readSettings(process.env).CATALOG_DIR): void {
  for (const { code, name, country, currency, seller, priceLists } of loadCatalog(folder).values()) {
    const lists = priceLists.get(currency) ?? [];
    const tariffs = new Set(lists.flatMap((list) => [...list.tariffs.keys()]));
    console.log(`${code} (${name}): ${tariffs.size} tariffs, prices from ${lists.map(({ from }) => from).join(', ')}`);
    if (country !== 'HR') continue;
    if (!seller.numbers)
      console.log('  Note: set seller.numbers, as a Croatian invoice number names its premises and device.');
    if (!seller.noVatGrounds)
      console.log('  Note: set seller.noVatGrounds, as an item without VAT must state its legal ground.');
  }
  console.log(`The catalog in ${folder} is sound.`);
}
