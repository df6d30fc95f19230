// Tables for the long streams of a source whose bimachine would keep all their text. They are built
// when a stream first grows long, as most never do.
#pragma once

#include <memory>

#include "boustro/options.hpp"
#include "runtime/engines/bimachine/record.hpp"
#include "source/source.hpp"

namespace boustro {

std::shared_ptr<const runtime::TableStreams> table_streams(const Source& source, Options options,
                                                           const Budget& budget);

}  // namespace boustro
