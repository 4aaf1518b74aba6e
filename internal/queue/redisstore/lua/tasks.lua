-- Follows job.lua in every script that writes.

local function isNew(job, taskKey) return redis.call('SADD', key('keys', job.id), taskKey) == 1 end

-- withNewParts returns a task with those of its parts that the job admits, or nil if it admits none.
local function withNewParts(job, stored, first, count)
  if count == 0 then return stored end
  local pieces = {stored}
  for at = first, first + 2 * count - 1, 2 do
    if isNew(job, ARGV[at]) then pieces[#pieces + 1] = ARGV[at + 1] end
  end
  return #pieces > 1 and table.concat(pieces)
end

-- admit reads tasks from the arguments. The required ones go first, as they
-- decide which families are open.
local function admit(job)
  local count = numberArg()
  local first, families = cursor, key('families', job.id)
  for _, kind in ipairs({'r', 'o'}) do
    cursor = first
    for i = 0, count - 1 do
      local stored, priority, taskKey, parts = arg(), arg(), arg(), numberArg()
      local family = string.sub(stored, 2, 17)
      stored = string.sub(stored, 1, 1) == kind
        and (kind == 'r' or redis.call('HEXISTS', families, family) == 1)
        and (taskKey == '' or isNew(job, taskKey))
        and withNewParts(job, stored, cursor + 1, parts)
      cursor = cursor + 2 * parts
      if stored then
        -- Redis sorts equal priorities by this text.
        local number = string.format('%013d', job.admitted + i)
        redis.call('HSET', key('tasks', job.id), number, stored)
        redis.call('ZADD', key('waiting', job.id), priority, number)
        job.waiting = job.waiting + 1
        if kind == 'r' then
          redis.call('HINCRBY', families, family, 1)
          job.required = job.required + 1
        else
          redis.call('ZADD', key('optional', job.id), 0, family .. number)
        end
      end
    end
  end
  job.admitted = job.admitted + count
end

local function drop(job, number)
  redis.call('HDEL', key('tasks', job.id), number)
  redis.call('HDEL', key('tries', job.id), 'f' .. number, 'c' .. number)
end

-- held returns the job and the lease of a token, unless the lease is lost.
function held(id, token)
  local entry = redis.call('HGET', key('running', id), token)
  local job = entry and load(id)
  if not job then return nil end
  local priority, reads = string.match(string.sub(entry, 31), '(%S+) ?(%d*)')
  return job, {
    token = token,
    head = string.sub(entry, 1, 30),
    number = string.sub(entry, 1, 13),
    optional = string.sub(entry, 14, 14) == 'o',
    family = string.sub(entry, 15, 30),
    priority = priority,
    reads = tonumber(reads) or 0,
  }
end

-- stage stores the chunks in the arguments, and returns how many the lease now
-- has. If the one before them is missing, it stores nothing and returns nil.
local function stage(id, token)
  local first, count = numberArg(), numberArg()
  if first > 0 and redis.call('HEXISTS', key('chunks', id), chunkName(token, first - 1)) == 0 then return nil end
  for number = first, first + count - 1 do redis.call('HSET', key('chunks', id), chunkName(token, number), arg()) end
  return first + count
end

local function endLease(job, lease)
  redis.call('HDEL', key('running', job.id), lease.token)
  redis.call('ZREM', LEASES, lease.token .. job.id)
  job.running = job.running - 1
  if job.stalled == '1' then job.stalled = 0 end
end

-- requeue lets a task wait again, unless it is optional and its family has closed.
function requeue(job, lease)
  endLease(job, lease)
  unstage(job.id, lease.token)
  if lease.optional then
    if redis.call('HEXISTS', key('families', job.id), lease.family) == 0 then return drop(job, lease.number) end
    redis.call('ZADD', key('optional', job.id), 0, lease.family .. lease.number)
  end
  redis.call('ZADD', key('waiting', job.id), lease.priority, lease.number)
  job.waiting = job.waiting + 1
end

-- retire removes a leased task. If that closes its family, the family's waiting
-- optional tasks go too.
local function retire(job, lease)
  endLease(job, lease)
  drop(job, lease.number)
  if lease.optional then return end
  job.required = job.required - 1
  if redis.call('HINCRBY', key('families', job.id), lease.family, -1) > 0 then return end
  redis.call('HDEL', key('families', job.id), lease.family)
  local optional = key('optional', job.id)
  -- ':' follows the digits.
  for _, entry in ipairs(redis.call('ZRANGEBYLEX', optional, '[' .. lease.family, '(' .. lease.family .. ':')) do
    local number = string.sub(entry, 17)
    redis.call('ZREM', optional, entry)
    redis.call('ZREM', key('waiting', job.id), number)
    drop(job, number)
    job.waiting = job.waiting - 1
  end
end

-- decline keeps this process from the job's tasks for as long as both last.
local function decline(job, reason)
  redis.call('SADD', key('declined', job.id), process)
  job.declined = reason
end

-- trusted is held for a task whose result is to count. It takes the task back if the job has
-- gained an unknown field, or if Redis has forgotten an answer that it gave the task.
--
-- Each such answer raises a counter in the lease, in the script that gives it, and the worker
-- counts along. Whatever Redis loses, by a cut file, a failover or a restored backup, is the
-- end of its sequence of writes. So if the counters agree, it still has every write that
-- came before the last answer. No other worker's progress can restore a counter.
local function trusted(id, token, reads)
  local job, lease = held(id, token)
  if not job or lease.reads == reads and not job.unknown then return job, lease end
  if job.unknown then decline(job, UNKNOWN_RECORD .. job.unknown) end
  requeue(job, lease)
  save(job)
  return nil
end

-- noteAnswer raises the counter that trusted checks, and returns it.
local function noteAnswer(job, lease)
  redis.call('HSET', key('running', job.id), lease.token, lease.head .. lease.priority .. ' ' .. lease.reads + 1)
  return lease.reads + 1
end

local function digestsFrom(job, offset) return redis.call('GETRANGE', key('digests', job.id), offset * DIGEST_SIZE, -1) end
