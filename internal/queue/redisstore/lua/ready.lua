-- Redis refuses this script wherever it would refuse a write.
return {}
