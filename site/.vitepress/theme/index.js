// VitePress's own theme, in our colours.
import DefaultTheme from 'vitepress/theme-without-fonts'
import './colours.css'
import './book.css'

export default DefaultTheme
