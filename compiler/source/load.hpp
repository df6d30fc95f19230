// Recognises a source's format, and reads it.
#pragma once

#include <string>

#include "source/reader.hpp"

namespace boustro {

// The bytes of a file, or of standard input for "-", within the limit on sources.
std::string read_source_file(const std::string& path);

model::Automaton read_source(const ReadContext& context);

}  // namespace boustro
