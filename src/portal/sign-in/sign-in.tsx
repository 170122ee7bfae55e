import { type ReactNode, useEffect, useState } from 'react';
import { Brand } from '../kit/brand';
import { Button } from '../kit/button';
import { TextField } from '../kit/fields';
import { Notice } from '../kit/states';
import { language, switchLanguage, t } from '../words/language';
import { signInAtProvider, signInWithKey } from './credential';
import { fetchProvider, type Provider } from './settings';
import './sign-in.css';

/** It stands in place of any screen, so signing in leads back to that screen. */
export function SignIn({ problem: given }: { problem?: string }): ReactNode {
  const [provider, setProvider] = useState<Provider | null>(null);
  const [key, setKey] = useState('');
  const [problem, setProblem] = useState(given);
  useEffect(() => {
    document.title = `${t('Sign in', 'Prijava')} · Timski`;
    fetchProvider().then(setProvider, () => null);
  }, []);

  const goToProvider = (): void =>
    void signInAtProvider().catch((error: unknown) =>
      setProblem(
        t(
          `The sign-in service cannot be used just now (${String(error)}).`,
          `Usluga prijave trenutačno nije dostupna (${String(error)}).`,
        ),
      ),
    );
  const submit = (event: React.FormEvent): void => {
    event.preventDefault();
    // A header takes nothing else, and pasting brings spaces and invisible marks.
    const typed = key.replace(/[^!-~]/g, '');
    if (typed) signInWithKey(typed);
    else setProblem(t('Paste your key first.', 'Najprije zalijepite svoj ključ.'));
  };

  return (
    <main className="sign-in">
      <form className="card stack" onSubmit={submit}>
        <Brand />
        <h1>{t('Sign in', 'Prijava')}</h1>
        {problem && <Notice tone="bad">{problem}</Notice>}
        {provider && (
          <>
            <Button look="primary" onPress={goToProvider}>
              {t('Sign in with your work account', 'Prijava poslovnim računom')}
            </Button>
            <p className="or">{t('or', 'ili')}</p>
          </>
        )}
        <TextField
          label={t('API key', 'API ključ')}
          hint={t('It is kept only until you close this tab.', 'Čuva se samo dok ne zatvorite ovu karticu.')}
          type="password"
          value={key}
          onChange={setKey}
        />
        <Button look={provider ? 'plain' : 'primary'} type="submit">
          {t('Sign in with the key', 'Prijava ključem')}
        </Button>
      </form>
      <Button look="quiet" onPress={() => switchLanguage(language === 'hr' ? 'en' : 'hr')}>
        {t('Hrvatski', 'English')}
      </Button>
    </main>
  );
}
