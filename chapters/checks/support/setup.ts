// Keeps a reader's own .env file and variables away from the checks.
import { tmpdir } from 'node:os'

process.chdir(tmpdir())
for (const name of Object.keys(process.env)) {
  if (name.startsWith('PHYLLO_')) delete process.env[name]
}
