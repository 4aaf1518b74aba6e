-- Returns the digests that a process's mirror lacks, or all of them if the mirror
-- ends in a commit that Redis has lost.
local job, lease = trusted(arg(), arg(), numberArg())
if not job then return refuse('LEASELOST') end
if job.graphs == 0 then return {lease.reads, 0, '', ''} end
local count, stamp = numberArg(), arg()
local stamps = redis.call('HMGET', key('stamps', job.id), count, job.graphs)
if stamps[1] ~= stamp then count = 0 end
local digests = digestsFrom(job, count)
if #digests ~= (job.graphs - count) * DIGEST_SIZE then
  fail(job, EVICTED)
  save(job)
  return refuse('LEASELOST')
end
return {noteAnswer(job, lease), count, digests, stamps[2] or ''}
