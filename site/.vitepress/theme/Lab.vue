<!-- A lab: its form, and the panels that its engine makes from what is typed. -->
<script setup>
import { withBase } from 'vitepress'
import { computed, onMounted, onUnmounted, reactive, ref, watch } from 'vue'
import LabPanel from './LabPanel.vue'
import { Runner } from './runner.js'

const { name } = defineProps({ name: String })
const forms = import.meta.glob('../../labs/*/form.ts', { eager: true, import: 'default' })
const form = forms[`../../labs/${name}/form.ts`]
const [opening] = Object.values(form.presets)

const values = reactive({ ...opening })
const panels = ref([{ title: 'Loading…' }])
const isBusy = ref(true)
const step = ref(0)
const lastStep = computed(() => panels.value.at(-1)?.step ?? 0)
const shown = computed(() => panels.value.filter((it) => (it.step ?? 0) === step.value))

const runner = new Runner(withBase(`/built/${name}.js`))
let isRunning = false

// While one run is going, any number of keystrokes lead to just one more.
async function update() {
  if (isRunning) return
  isRunning = isBusy.value = true
  let sent
  while (sent !== JSON.stringify(values)) {
    sent = JSON.stringify(values)
    panels.value = await runner.run({ ...values })
    step.value = Math.min(step.value, lastStep.value)
  }
  isRunning = isBusy.value = false
}

const whole = (preset) => ({ ...opening, ...preset })
const isChosen = (preset) => JSON.stringify(whole(preset)) === JSON.stringify(values)
function choose(preset) {
  Object.assign(values, whole(preset))
  step.value = 0
}

const root = ref()
let observer
watch(values, update)
onMounted(() => {
  observer = new IntersectionObserver((entries) => {
    if (!entries.some((it) => it.isIntersecting)) return
    observer.disconnect()
    void update()
  })
  observer.observe(root.value)
})
onUnmounted(() => {
  observer.disconnect()
  runner.stop()
})
</script>

<template>
  <section ref="root" :class="['lab', name]" :aria-label="`Lab: ${form.title}`">
    <header>
      <strong>Lab: {{ form.title }}</strong>
      <span>runs <code>{{ form.source }}/src</code> in your browser</span>
    </header>
    <div class="inputs">
      <div class="presets" role="group" aria-label="Examples">
        <button
          v-for="(preset, title) in form.presets"
          :key="title"
          :aria-pressed="isChosen(preset)"
          @click="choose(preset)"
        >{{ title }}</button>
      </div>
      <div v-for="input in form.inputs" :key="input.name" :class="{ wide: input.rows }">
        <label :for="`${name}-${input.name}`">{{ input.label }}</label>
        <select v-if="input.choices" :id="`${name}-${input.name}`" v-model="values[input.name]">
          <option v-for="choice in input.choices" :key="choice">{{ choice }}</option>
        </select>
        <component
          :is="input.rows ? 'textarea' : 'input'"
          v-else
          :id="`${name}-${input.name}`"
          :rows="input.rows"
          :value="values[input.name]"
          spellcheck="false"
          autocapitalize="off"
          @input="values[input.name] = $event.target.value"
        />
      </div>
    </div>
    <div class="outputs" :aria-busy="isBusy">
      <div v-if="lastStep > 0" class="stepper">
        <button @click="step = Math.max(0, step - 1)">Back</button>
        <input v-model.number="step" type="range" :max="lastStep" aria-label="Packet" />
        <button @click="step = Math.min(lastStep, step + 1)">Next</button>
        <span>Packet {{ step + 1 }} of {{ lastStep + 1 }}</span>
      </div>
      <p class="visually-hidden" role="status">{{ shown.at(-1)?.title }}</p>
      <LabPanel v-for="(panel, index) in shown" :key="index" :panel="panel" />
    </div>
  </section>
</template>
