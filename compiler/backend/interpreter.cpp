// The interpreter back end: the runtime's kernels on a plan in memory, with no code generation.
#include "backend/in_process.hpp"

namespace boustro::runtime {
template class DirectVerdicts<const Instance*>;
template class DirectAnnotations<const Instance*>;
}  // namespace boustro::runtime
