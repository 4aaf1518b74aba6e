local id, token = arg(), arg()
local job, done = trusted(id, token, numberArg())
if not job then return refuse('LEASELOST') end
local chunkCount = stage(id, token)
if not chunkCount then return refuse('TRYAGAIN') end

-- addChunk reads the row of each graph in a chunk as 4 bytes, and then their digests.
local function addChunk(name, rowCounts)
  local rowOf = arg()
  local first, count = cursor, #rowOf / 4
  cursor = first + count
  local known = redis.call('HMGET', key('offsets', id), unpack(ARGV, first + 1, first + count))
  local offset, room = string.format('%d', job.graphs), job.max_graphs - job.graphs
  local entries, places, kept = {}, {}, 0
  for i = 1, count do
    if not known[i] then
      if kept == room then
        job.overflow = 1
        break
      end
      kept = kept + 1
      entries[2 * kept - 1], entries[2 * kept], places[kept] = ARGV[first + i], offset, i - 1
      local row = struct.unpack('>I4', rowOf, 4 * i - 3)
      rowCounts[row] = (rowCounts[row] or 0) + 1
    end
  end
  if kept == 0 then return redis.call('HDEL', key('chunks', id), name) end
  job.graphs = job.graphs + kept
  redis.call('HSET', key('offsets', id), unpack(entries))
  redis.call('ZADD', key('runs', id), job.graphs, name .. string.char(unpack(places)))
end

-- addGraphs reads the rows of groups, and then what addChunk does. No two of the graphs are the same.
local function addGraphs()
  local rowCount, rowCounts = numberArg(), {}
  local firstRow = cursor + 1
  cursor = cursor + rowCount
  for number = 0, chunkCount - 1 do addChunk(chunkName(token, number), rowCounts) end
  for row, added in pairs(rowCounts) do redis.call('HINCRBY', key('groups', id), ARGV[firstRow + row], added) end
end

local function addSources()
  for _ = 1, numberArg() do
    local digest, source, listed = arg(), arg(), arg() == '1'
    if redis.call('HSETNX', key('sources', id), digest, source) == 1 and listed then
      job.listed = redis.call('RPUSH', key('listed', id), digest)
    end
  end
end

-- addSample keeps every stride-th commit. A full history loses every other
-- sample, and the stride doubles.
local function addSample()
  local history, sample = key('history', id), struct.pack('>ddd', job.elapsed, job.graphs, job.best_fitness)
  job.latest, job.commits = sample, job.commits + 1
  if (job.commits - 1) % job.stride ~= 0 or redis.call('APPEND', history, sample) < MAX_HISTORY * #sample then return end
  local samples, thinned = redis.call('GET', history), {}
  for at = 1, #samples, 2 * #sample do thinned[#thinned + 1] = string.sub(samples, at, at + #sample - 1) end
  redis.call('SET', history, table.concat(thinned))
  job.stride = 2 * job.stride
end

local solutions, evaluations, fitness, gap = arg(), arg(), numberArg(), arg()
-- A counter that would pass 2^63 stays as it is, which is better than half a commit.
redis.pcall('HINCRBY', key('job', id), 'solutions', solutions)
redis.pcall('HINCRBY', key('job', id), 'evaluations', evaluations)
account(job, true)
job.best_fitness = math.max(job.best_fitness, fitness)
if job.gap == '' then job.gap = gap end
addGraphs()
addSources()
addSample()
admit(job)
retire(job, done)

-- The worker may ask for its next task. If no other job waits, this one needs no ticket for that.
local nextToken, term = arg(), numberArg()
local unrivalled = nextToken and runnable(job) and not stopReason(job) and job.ticket == ''
  and not hasDeclined(id, process) and not nextTicket()
local reply = unrivalled and lease(job, nextToken, term)
save(job)
return reply or nextToken and claim(nextToken, term) or {}
