local id, idempotency, fingerprint, maxUnfinished = arg(), arg(), arg(), numberArg()

-- enter writes what a new job and a continued one have in common.
local function enter(serial)
  redis.call('HSET', key('job', id), 'id', id, 'serial', serial, 'state', 'queued', 'idempotency', idempotency, 'fingerprint', fingerprint)
  redis.call('SET', key('request', id), arg())
  redis.call('ZADD', JOBS, serial, id)
  redis.call('ZADD', JOBS .. ':queued', serial, id)
  if idempotency ~= '' then redis.call('HSET', IDEMPOTENCY, idempotency, id) end
end

local earlier = idempotency ~= '' and redis.call('HGET', IDEMPOTENCY, idempotency)
if earlier then
  if redis.call('HGET', key('job', earlier), 'fingerprint') ~= fingerprint then return refuse('KEYCONFLICT') end
  return snapshot(earlier)
end
if redis.call('ZCARD', JOBS .. ':queued') + redis.call('ZCARD', JOBS .. ':running') >= maxUnfinished then
  return refuse('QUEUEFULL')
end

local owner, ownerStamp, continues = arg(), arg(), arg()
if owner ~= '' and stampOf(owner) ~= ownerStamp then return refuse('STALE') end
local workers, maxGraphs, timeLimit, maxFitness = arg(), arg(), arg(), arg()

if continues ~= '' then
  local before = load(continues)
  if not before or not continuable(before) then return refuse('WRONGSTATE') end
  for _, parts in ipairs({RESULT_PARTS, WORK_PARTS}) do
    for _, part in ipairs(parts) do
      if redis.call('EXISTS', key(part, continues)) == 1 then redis.call('RENAME', key(part, continues), key(part, id)) end
    end
  end
  remove(before)
  redis.call('HDEL', key('job', id), 'stop_reason', 'started', 'ended')
  redis.call('HSET', key('job', id), 'time_limit', timeLimit)
  enter(before.serial)
  save(load(id))
  return snapshot(id)
end

enter(redis.call('INCR', SERIAL))
redis.call('HSET', key('job', id), 'created', now, 'workers', workers, 'max_graphs', maxGraphs, 'time_limit', timeLimit,
  'max_fitness', maxFitness, 'gap', '', 'ticket', '', 'stride', 1)
if owner ~= '' then redis.call('HSET', key('job', id), 'owner', owner) end
redis.call('SET', key('spec', id), arg())
local job = load(id)
admit(job)
save(job)
return snapshot(id)
