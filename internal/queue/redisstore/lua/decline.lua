local job, lease = held(arg(), arg())
if not job then return refuse('LEASELOST') end
decline(job, arg())
requeue(job, lease)
save(job)
return {}
