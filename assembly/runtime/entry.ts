// Compiled before each module's own entry point, to bring in the allocator. Whatever this file exported, the module would too.
import "./heap";
