// Runs a lab's engine away from the page, where it can be stopped if it runs away.
import { failure } from '../show.ts'

export async function serve(engine) {
  await engine.warmUp?.().catch(reportError)
  self.onmessage = async ({ data }) => {
    try {
      postMessage(await engine.default(data))
    } catch (error) {
      postMessage([failure(error)])
    }
  }
  postMessage('ready')
}
