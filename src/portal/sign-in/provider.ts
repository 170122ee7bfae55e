// OpenID Connect's code flow with PKCE. This file, and its library, load only for those who sign in that way.
import { UserManager } from 'oidc-client-ts';
import { PORTAL } from '../api/addresses';
import { fetchProvider } from './settings';

const RETURN = `${PORTAL.href}/signed-in`;

export async function goToProvider(): Promise<void> {
  await (await userManager()).signinRedirect({ state: location.href === RETURN ? PORTAL.href : location.href });
}

export interface SignedIn {
  readonly secret: () => string;
  readonly signOut: () => Promise<void>;
}

export async function sessionAtProvider(forget: () => void): Promise<SignedIn | null> {
  const manager = await userManager();
  if (location.href.startsWith(`${RETURN}?`)) {
    const answer = location.href;
    history.replaceState(null, '', PORTAL);
    history.replaceState(null, '', String((await manager.signinRedirectCallback(answer)).state));
  }
  let user = await manager.getUser();
  // Without a refresh token the library would renew in a frame, which the page's policy forbids.
  if (user?.refresh_token) {
    if (user.expired) user = await manager.signinSilent();
    manager.startSilentRenew();
  }
  if (!user) return null;

  let token = user.access_token;
  manager.events.addUserLoaded((renewed) => void (token = renewed.access_token));
  const signOut = async (): Promise<void> => {
    const idToken = (await manager.getUser())?.id_token;
    manager.stopSilentRenew();
    forget();
    const canEnd = await manager.metadataService.getEndSessionEndpoint().catch(() => undefined);
    // Otherwise the next person at a shared tablet would be signed in again without being asked.
    if (canEnd) await manager.signoutRedirect({ id_token_hint: idToken });
  };
  return { secret: () => token, signOut };
}

async function userManager(): Promise<UserManager> {
  const provider = await fetchProvider();
  if (!provider) throw new Error('OIDC_ISSUER');
  const { scope = 'openid profile', resource, ...others } = provider.parameters;
  return new UserManager({
    authority: provider.issuer,
    client_id: provider.clientId,
    redirect_uri: RETURN,
    post_logout_redirect_uri: PORTAL.href,
    scope,
    resource,
    extraQueryParams: others,
    automaticSilentRenew: false,
    requestTimeoutInSeconds: 10,
  });
}
