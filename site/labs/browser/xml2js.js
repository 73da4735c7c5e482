// The half of xml2js that we use. Its parser needs Node.
import { Builder } from 'xml2js/lib/builder.js'

export { Builder }
export default { Builder }
