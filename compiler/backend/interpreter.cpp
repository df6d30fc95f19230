#include "backend/interpreter.hpp"

namespace boustro::runtime {
template class DirectVerdicts<const Tables*>;
template class DirectAnnotations<const Tables*>;
}  // namespace boustro::runtime
