<!-- One result in a lab: some text, a table or a page. -->
<script setup>
import { withBase } from 'vitepress'

defineProps({ panel: Object })

// The sandbox stops its scripts, and this stops it from fetching anything.
const POLICY = `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`
const STYLE =
  '<style>body { font-family: system-ui } h1 { margin: 0; font-size: 1.5em }</style>'
</script>

<template>
  <div :class="['panel', panel.tone]">
    <div class="panel-title">
      <strong>{{ panel.title }}</strong>
      <a v-if="panel.chapter" :href="withBase(`/chapters/${panel.chapter}.html`)">
        Chapter {{ Number.parseInt(panel.chapter, 10) }}
      </a>
    </div>
    <pre v-if="panel.text" tabindex="0">{{ panel.text }}</pre>
    <table v-if="panel.table?.length > 1">
      <thead>
        <tr><th v-for="(cell, column) in panel.table[0]" :key="column">{{ cell }}</th></tr>
      </thead>
      <tbody>
        <tr v-for="(row, index) in panel.table.slice(1)" :key="index">
          <td v-for="(cell, column) in row" :key="column">{{ cell }}</td>
        </tr>
      </tbody>
    </table>
    <iframe
      v-if="panel.preview !== undefined"
      :key="panel.preview"
      :title="panel.title"
      sandbox=""
      :srcdoc="POLICY + STYLE + panel.preview"
    />
  </div>
</template>
