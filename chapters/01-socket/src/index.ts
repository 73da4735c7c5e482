// The framework's face: everything that an app may import.
export { serve } from './server/connection.ts'
export { listen, type Server } from './server/listen.ts'
