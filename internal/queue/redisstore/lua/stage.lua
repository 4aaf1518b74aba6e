local id, token = arg(), arg()
if not trusted(id, token, numberArg()) then return refuse('LEASELOST') end
if not stage(id, token) then return refuse('TRYAGAIN') end
return {}
