import { SERVER } from '../api/addresses';

export interface Provider {
  readonly issuer: string;
  readonly clientId: string;
  readonly parameters: Readonly<Record<string, string>>;
}

/** Null where the server has no issuer of tokens. */
export async function fetchProvider(): Promise<Provider | null> {
  const response = await fetch(new URL('portal/settings.json', SERVER));
  return ((await response.json()) as { provider: Provider | null }).provider;
}
