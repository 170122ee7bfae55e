import { ApolloProvider, useQuery, useReactiveVar } from '@apollo/client/react';
import { type ReactNode, useState } from 'react';
import { I18nProvider } from 'react-aria-components';
import { Router } from 'wouter';
import { PORTAL } from '../api/addresses';
import { connect, signedOutBecause } from '../api/client';
import { SessionDocument } from '../api/operations';
import { SessionContext } from '../api/session';
import { Button } from '../kit/button';
import { Loaded } from '../kit/states';
import { Toast } from '../kit/toast';
import type { Credential } from '../sign-in/credential';
import { SignIn } from '../sign-in/sign-in';
import { locale, t } from '../words/language';
import { Frame } from './frame';

export function Portal({ credential }: { credential: Credential }): ReactNode {
  const [client] = useState(() => credential.secret && connect(credential.secret));
  const because = useReactiveVar(signedOutBecause);
  if (!credential.secret || !client) return <SignIn problem={credential.secret ? undefined : credential.problem} />;
  if (because) return <SignIn problem={`${t('You are signed out.', 'Odjavljeni ste.')} ${because}`} />;
  return (
    <ApolloProvider client={client}>
      <I18nProvider locale={locale}>
        <Router base={PORTAL.pathname}>
          <SignedIn signOut={() => void credential.signOut().finally(() => location.assign(PORTAL))} />
        </Router>
        <Toast />
      </I18nProvider>
    </ApolloProvider>
  );
}

function SignedIn({ signOut }: { signOut: () => void }): ReactNode {
  const query = useQuery(SessionDocument);
  const session = query.data ?? query.previousData;
  if (!session) {
    return (
      <main className="starting stack">
        <h1 className="unseen">Timski</h1>
        <Loaded query={query}>{() => null}</Loaded>
        {query.error && <Button onPress={signOut}>{t('Sign out', 'Odjava')}</Button>}
      </main>
    );
  }
  return (
    <SessionContext.Provider value={session}>
      <Frame signOut={signOut} />
    </SessionContext.Provider>
  );
}
