// Recognises a source's format, and reads it.
#pragma once

#include <string>

#include "source/reader.hpp"

namespace boustro {

// What --from takes.
std::vector<std::string> format_names();

// The bytes of a file, or of standard input for "-", within the limit on sources.
std::string read_source_file(const std::string& path);

// The options that only some formats take.
struct FormatOptions {
  bool conditions = false;  // --search, --and and --and-not
  bool bytes = false;
  bool split_commas = false;
  bool index = false;
  bool fourth_column = false;
};

// `format` is as in ReadOptions.
FormatOptions options_taken(const SourceText& source, const std::string& format);

// Refuses an option that the format does not take, unless another source or a writer uses it.
model::Automaton read_source(const ReadContext& context, FormatOptions used_elsewhere = {});

}  // namespace boustro
