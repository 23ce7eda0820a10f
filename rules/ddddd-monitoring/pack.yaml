title: Boilers, monitoring (subpart DDDDD)
