// Makes exceptions cheap in the statically linked program.
// Its start-up code registers the unwinding tables with libgcc, which then sorts them all at the first
// throw and takes a global lock at every one. The linker sends those two calls here instead, so that the
// unwinder uses the index that the linker has sorted, as it does in a dynamically linked program.

extern "C" void __wrap___register_frame_info(const void* /*tables*/, void* /*record*/) {}
extern "C" void* __wrap___deregister_frame_info(const void* /*tables*/) { return nullptr; }
