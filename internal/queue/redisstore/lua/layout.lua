-- The start of every script. Times are in microseconds.

local FORMAT_KEY = 'dsrgd:format'
local SERIAL = 'dsrgd:serial'           -- the number of jobs and ledgers ever created
local JOBS = 'dsrgd:jobs'               -- ids by serial; the same with ':' and a state
local ENDED = 'dsrgd:ended'             -- ids by time of ending, but for jobs with an owner
local IDEMPOTENCY = 'dsrgd:idempotency' -- digest of key -> id
local LEASES = 'dsrgd:leases'           -- token .. id, by time of expiry
local FIRST_TICKETS = 'dsrgd:tickets:first' -- stream: jobs that have not yet had a turn
local TICKETS = 'dsrgd:tickets'         -- stream: all other jobs that can use a worker
local TICKET_COUNT = 'dsrgd:tickets:count' -- what both streams should hold
local LEDGERS = 'dsrgd:ledgers'         -- ids by serial; the same with ':open'. The hash 'ledger' of an
                                        -- id has serial, stamp, open, head and plan, and 'rows' its rows
local IDLE = 'dsrgd:idle'               -- processes with a worker to wake, by time of asking

-- The parts of a job that last as long as it does.
local RESULT_PARTS = {
  'job',     -- hash: the fields of record in read.go, and those in NUMBERS and TEXTS of job.lua
  'request',
  'history', -- samples
  'groups',  -- row -> count
  'chunks',  -- name -> graphs; only those that a run names belong to the job
  'runs',    -- name of a chunk .. a byte for each of its graphs that was kept; by the offset after them
  'digests', -- the digests of the graphs' ids, one after another in the order found
  'offsets', -- digest -> offset of its run, for the graphs of format 1, whose digests are in no order
  'sources', -- digest of key -> source
  'listed',  -- list of digests of keys
}
-- The parts that go when it ends, unless another job can continue it.
local WORK_PARTS = {
  'spec',
  'tasks',    -- number -> 'o' or 'r' .. digest of family .. task; waiting or running
  'waiting',  -- numbers by priority
  'running',  -- token -> number .. 'o' or 'r' .. digest of family .. priority .. ' ' .. reads
  'tries',    -- 'f' .. number -> failures; 'c' .. number -> crashes
  'optional', -- digest of family .. number, for the waiting optional tasks
  'families', -- digest of family -> number of required tasks
  'keys',     -- set of digests of keys
  'stamps',   -- number of graphs -> a random mark of the commit that reached it
  'declined', -- set of the processes that do not understand the job
}

-- The id comes last, so that no id can name a key of another kind.
local function key(part, id) return 'dsrgd:' .. part .. ':' .. id end

local CHUNK_NAME_LENGTH = TOKEN_LENGTH + 6
local function chunkName(token, number) return string.format('%s%06x', token, number) end

local cursor = 0
local function arg()
  cursor = cursor + 1
  return ARGV[cursor]
end
local function numberArg() return tonumber(arg()) end

local function refuse(code) return redis.error_reply(code .. ' refused') end

local format = redis.call('GET', FORMAT_KEY)
-- Format 1 reads like this one, and migrate.lua raises it before any write.
if format and format ~= FORMAT and format ~= '1' then return refuse('NEWERFORMAT') end

local function stampOf(ledger) return redis.call('HGET', key('ledger', ledger), 'stamp') or '' end

local function snapshot(id)
  return {
    redis.call('HGETALL', key('job', id)),
    redis.call('GET', key('history', id)) or '',
    redis.call('HGETALL', key('groups', id)),
  }
end
