// VitePress's own theme, in our colours, with our labs.
import DefaultTheme from 'vitepress/theme-without-fonts'
import Lab from './Lab.vue'
import './colours.css'
import './look.css'
import './book.css'
import './cards.css'
import './lab.css'
import './compare.css'

export default {
  extends: DefaultTheme,
  enhanceApp({ app }) {
    app.component('Lab', Lab)
  },
}
