import { useReactiveVar } from '@apollo/client/react';
import { ArrowRightStartOnRectangleIcon, MoonIcon, SunIcon } from '@heroicons/react/24/outline';
import type { ReactNode } from 'react';
import { PORTAL } from '../api/addresses';
import { useSession, useToday } from '../api/session';
import { Button } from '../kit/button';
import { optionsOf, Select } from '../kit/fields';
import { Badge } from '../kit/page';
import { switchTheme, theme } from '../kit/theme';
import { demoRoles, switchRole } from '../sign-in/credential';
import { day } from '../words/format';
import { language, switchLanguage, t } from '../words/language';
import { ROLES } from '../words/names';

export function Preferences({ signOut }: { signOut: () => void }): ReactNode {
  const { viewer, clock } = useSession();
  const today = useToday();
  const isDark = useReactiveVar(theme) === 'dark';
  const roles = optionsOf(ROLES).filter(({ value }) => demoRoles().includes(value));
  return (
    <div className="preferences">
      {clock.sandbox && (
        <p>
          <Badge tone="warning">{`${t('Sandbox', 'Probno okruženje')} · ${day(today)}`}</Badge>
        </p>
      )}
      {roles.length > 1 ? (
        <Select
          label={t('Try the demo as', 'Isprobajte demo kao')}
          value={viewer.role}
          options={roles}
          onChange={(role) => switchRole(role, PORTAL)}
        />
      ) : (
        <p>
          <strong>{viewer.name}</strong>
          <small className="under">{ROLES[viewer.role]}</small>
        </p>
      )}
      <div className="row spread">
        <Button
          look="quiet"
          lang={language === 'hr' ? 'en' : 'hr'}
          onPress={() => switchLanguage(language === 'hr' ? 'en' : 'hr')}
        >
          {t('Hrvatski', 'English')}
        </Button>
        <span>
          <Button
            look="icon"
            aria-label={isDark ? t('Light theme', 'Svijetla tema') : t('Dark theme', 'Tamna tema')}
            onPress={() => switchTheme(isDark ? 'light' : 'dark')}
          >
            {isDark ? <SunIcon /> : <MoonIcon />}
          </Button>
          <Button look="icon" aria-label={t('Sign out', 'Odjava')} onPress={signOut}>
            <ArrowRightStartOnRectangleIcon />
          </Button>
        </span>
      </div>
    </div>
  );
}
