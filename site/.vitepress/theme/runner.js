// Keeps a lab's worker: starts it when first needed, and ends it if it runs away.

const PATIENCE_SECONDS = 2

const problem = (title, text) => [{ title, tone: 'bad', text }]

export class Runner {
  #url
  #worker

  constructor(url) {
    this.#url = url
  }

  #reply() {
    return new Promise((resolve, reject) => {
      this.#worker.onmessage = ({ data }) => resolve(data)
      this.#worker.onerror = (event) => {
        event.preventDefault()
        reject(new Error(event.message ?? 'Its code could not be fetched.'))
      }
    })
  }

  /** Gives the panels to show. Wait for one run to end before starting another. */
  async run(values) {
    let timer
    try {
      if (!this.#worker) {
        this.#worker = new Worker(this.#url, { type: 'module' })
        await this.#reply()
      }
      this.#worker.postMessage(values)
      const late = new Promise((resolve) => {
        timer = setTimeout(resolve, PATIENCE_SECONDS * 1000)
      })
      const panels = await Promise.race([this.#reply(), late])
      if (panels) return panels
      this.stop()
      const text = `This was still running after ${PATIENCE_SECONDS} seconds. A server would have been stuck too.`
      return problem('Stopped', text)
    } catch (error) {
      this.stop()
      return problem('The lab failed', error.message)
    } finally {
      clearTimeout(timer)
    }
  }

  stop() {
    this.#worker?.terminate()
    this.#worker = undefined
  }
}
