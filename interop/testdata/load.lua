-- For wrk: each thread loads one of the URLs in NODES, going round the keys with values of 100 bytes.
local nodes, started = {}, 0
for host, port in os.getenv("NODES"):gmatch("//([%d.]+):(%d+)") do
  nodes[#nodes + 1] = { host, port }
end

function setup(thread)
  started = started + 1
  thread.addr = wrk.lookup(nodes[started][1], nodes[started][2])[1]
  thread:set("offset", started - 1)
end

local before, after, keys, key

function init(args)
  keys = tonumber(args[2])
  key = tonumber(args[3]) + math.floor(offset * keys / #nodes)
  wrk.headers[args[1] == "PUT" and "Content-Type" or "Accept"] = "text/plain"
  before, after = wrk.format(args[1], wrk.path .. "/key-#", nil, args[1] == "PUT" and string.rep("v", 100) or nil):match("(.-)#(.*)")
end

function request()
  key = (key + 1) % keys
  return before .. key .. after
end

function done(summary, latency)
  local e = summary.errors
  print(string.format("result %f %f %d", summary.requests / summary.duration * 1e6, latency:percentile(99) / 1000,
    e.connect + e.read + e.write + e.status + e.timeout))
end
