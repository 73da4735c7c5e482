// The colours of code. Comments are made stronger, to be legible on a diff's green and red.
import dark from 'shiki/themes/github-dark-default.mjs'
import light from 'shiki/themes/github-light-high-contrast.mjs'

export const themes = {
  light: { ...light, colorReplacements: { '#66707b': '#555e68' } },
  dark: { ...dark, colorReplacements: { '#8b949e': '#9da6b0' } },
}
