-- For wrk: builds the bytes to send once, and prints the result as JSON.
local batch

function init(args)
  local depth, body = tonumber(args[1]), args[2]
  batch = string.rep(body == "" and wrk.format() or wrk.format("POST", nil, nil, body), depth)
end

function request()
  return batch
end

function done(summary, latency)
  local e = summary.errors
  print(string.format('{"rate":%f,"p99":%f,"failures":%d}',
    summary.requests / summary.duration * 1e6,
    latency:percentile(99) / 1000,
    e.connect + e.read + e.write + e.status + e.timeout))
end
