import { sqlite } from './contract/open.ts'
import { children } from './contract/relations.ts'

children(sqlite)
