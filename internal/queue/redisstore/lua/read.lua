-- Every question about stored jobs. The first argument says which.
local question = arg()

if question == 'list' then
  local state, before, limit = arg(), arg(), numberArg()
  local index = state == '' and JOBS or JOBS .. ':' .. state
  local entries = redis.call('ZREVRANGEBYSCORE', index, before, '-inf', 'WITHSCORES', 'LIMIT', 0, limit + 1)
  local jobs = {}
  for i = 1, math.min(limit, #entries / 2) do jobs[i] = snapshot(entries[2 * i - 1]) end
  return {#entries > 2 * limit and tonumber(entries[2 * limit]) or 0, jobs}
end

if question == 'depth' then
  local depth = {0, 0, 0, 0}
  for i, state in ipairs({'queued', 'running'}) do
    for _, id in ipairs(redis.call('ZRANGE', JOBS .. ':' .. state, 0, -1)) do
      local counts = redis.call('HMGET', key('job', id), 'waiting', 'running')
      depth[i] = depth[i] + 1
      depth[3], depth[4] = depth[3] + (counts[1] or 0), depth[4] + (counts[2] or 0)
    end
  end
  return depth
end

if question == 'load' then
  local queued, running = redis.call('ZRANGE', JOBS .. ':queued', 0, -1), redis.call('ZRANGE', JOBS .. ':running', 0, -1)
  return {queued, running, redis.call('ZCARD', LEASES), redis.call('EXISTS', IDLE)}
end

local function ledger(id) return {id, unpack(redis.call('HMGET', key('ledger', id), 'serial', 'stamp', 'open', 'head'))} end

if question == 'ledgers' then
  local ledgers = redis.call('ZREVRANGE', arg() == '1' and LEDGERS .. ':open' or LEDGERS, 0, -1)
  for i, id in ipairs(ledgers) do ledgers[i] = ledger(id) end
  return ledgers
end

local id = arg()

if question == 'ledger' then
  if stampOf(id) == '' then return refuse('NOTFOUND') end
  if arg() ~= '1' then return {ledger(id)} end
  return {ledger(id), redis.call('HGET', key('ledger', id), 'plan'), redis.call('HGETALL', key('rows', id))}
end

local state, graphs, listed = unpack(redis.call('HMGET', key('job', id), 'state', 'graphs', 'listed'))
if not state then return refuse('NOTFOUND') end

if question == 'job' then return snapshot(id) end

-- runs returns the total, and the offset, places and chunk of each run that
-- holds some of the graphs from offset up to before stop.
local function runs(offset, stop)
  local found, total = {}, tonumber(graphs) or 0
  while offset < math.min(stop, total) do
    local run, after = unpack(redis.call('ZRANGEBYSCORE', key('runs', id), offset + 1, '+inf', 'WITHSCORES', 'LIMIT', 0, 1))
    local places = string.sub(run, CHUNK_NAME_LENGTH + 1)
    offset = tonumber(after)
    found[#found + 1] = {offset - #places, places, redis.call('HGET', key('chunks', id), string.sub(run, 1, CHUNK_NAME_LENGTH))}
  end
  return {total, found}
end

if question == 'graphs' then return runs(numberArg(), numberArg()) end

-- search returns the offset of a digest. It reads 16 MB for the last of a million graphs.
local function search(digest)
  local PIECE = 4096 * DIGEST_SIZE
  for start = 0, (tonumber(graphs) or 0) * DIGEST_SIZE - 1, PIECE do
    local at = string.find(redis.call('GETRANGE', key('digests', id), start, start + PIECE - 1), digest, 1, true)
    if at then return (start + at - 1) / DIGEST_SIZE end
  end
end

if question == 'graph' then
  local digest = arg()
  local offset = tonumber(redis.call('HGET', key('offsets', id), digest)) or search(digest)
  return offset and runs(offset, offset + 1) or refuse('NOTFOUND')
end

if question == 'sources' then
  local offset, sources = numberArg(), {}
  for i, digest in ipairs(redis.call('LRANGE', key('listed', id), offset, offset + numberArg() - 1)) do
    sources[i] = redis.call('HGET', key('sources', id), digest)
  end
  return {tonumber(listed) or 0, sources}
end

if question == 'source' then
  local source = redis.call('HGET', key('sources', id), arg())
  return source and {source} or refuse('NOTFOUND')
end
