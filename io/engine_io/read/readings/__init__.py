"""Where a file allows two readings. The run takes one, and the engine prices the other."""
