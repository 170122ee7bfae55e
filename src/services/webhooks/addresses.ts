import { lookup } from 'node:dns';
import { isIP, type LookupFunction } from 'node:net';
import { parse, parseCIDR } from 'ipaddr.js';

const GLOBAL_IPV6 = parseCIDR('2000::/3');

export class AddressNotAllowed extends Error {}

/** False for every special range: private, loopback, link-local, multicast, reserved, and IPv4 wrapped in IPv6. */
export function isPublicAddress(address: string): boolean {
  if (!isIP(address) || address.includes('%')) return false;
  const parsed = parse(address);
  return parsed.range() === 'unicast' && (parsed.kind() === 'ipv4' || parsed.match(GLOBAL_IPV6));
}

/** A connection to a literal address looks nothing up, so it has to be judged from the URL. */
export function hasPrivateLiteral({ hostname }: URL): boolean {
  const address = hostname.replace(/^\[|\]$/g, '');
  return isIP(address) !== 0 && !isPublicAddress(address);
}

/** The socket connects to the very addresses that were checked, so a name cannot be pointed elsewhere in between. */
export const lookupPublic: LookupFunction = (hostname, options, callback) => {
  lookup(hostname, { ...options, all: true }, (error, addresses) => {
    if (error) return callback(error, []);
    const [first] = addresses;
    if (!first || !addresses.every(({ address }) => isPublicAddress(address))) callback(new AddressNotAllowed(), []);
    else if (options.all) callback(null, addresses);
    else callback(null, first.address, first.family);
  });
};
