#include "source/load.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <filesystem>

#include "runtime/tool/input.hpp"
#include "source/letter_syntax.hpp"

namespace boustro {
namespace {

using Reader = model::Automaton (*)(const ReadContext&);

// By the names that --from takes, which are also the extensions.
constexpr std::array<std::pair<std::string_view, Reader>, 6> readers = {{
    {"2nfa", read_2nfa},
    {"regex", read_regex},
    {"jff", read_jflap},
    {"jflap", read_jflap},
    {"mata", read_mata},
    {"att", read_att},
}};

Reader reader_named(std::string_view name) {
  for (const auto& [known, reader] : readers) {
    if (equals_ignoring_case(known, name)) {
      return reader;
    }
  }
  return nullptr;
}

// The first line that is not blank or a comment.
std::string_view first_statement(std::string_view text) {
  while (!text.empty() && (blank_length(text) > 0 || text[0] == '#')) {
    text.remove_prefix(text[0] == '#' ? std::min(text.find_first_of("\r\n"), text.size())
                                      : blank_length(text));
  }
  return text.substr(0, text.find_first_of("\r\n"));
}

// Content that is unmistakable wins over the extension, except that a pattern may look like
// anything.
Reader recognise(const SourceText& source) {
  const std::string extension = std::filesystem::path(source.name()).extension();
  const Reader by_name = extension.empty() ? nullptr : reader_named(extension.substr(1));
  const std::string_view line = first_statement(source.text());
  const bool has_arrow = line.find("->") != std::string_view::npos;
  if (by_name == read_regex) {
    return by_name;
  }
  if (line.starts_with("<?xml") || line.starts_with("<structure") || line.starts_with("<!--")) {
    return read_jflap;
  }
  if (line.starts_with('@') && !has_arrow) {
    return read_mata;
  }
  if (by_name != nullptr) {
    return by_name;
  }
  return !line.empty() && std::isdigit(static_cast<unsigned char>(line[0])) != 0 && !has_arrow
             ? read_att
             : read_2nfa;
}

// An option that had no effect would give verdicts on another language than the user meant.
void check_options(const ReadOptions& options, Reader reader) {
  const bool is_pattern = reader == read_regex || reader == read_pattern;
  if (!is_pattern && (options.search || !options.and_also.empty() || !options.and_not.empty())) {
    throw Error("--search, --and and --and-not apply only to regular expressions");
  }
  if (options.bytes && (reader == read_2nfa || reader == read_jflap)) {
    throw Error(
        "--bytes applies only to regular expressions, Mata and AT&T; --alphabet bytes adds all "
        "bytes as letters");
  }
  if ((options.split_commas && reader != read_jflap) ||
      (options.index != 0 && reader != read_mata) ||
      (!options.fourth_column.empty() && reader != read_att)) {
    throw Error(
        "--split-commas is for JFLAP, --index for Mata and --fourth-column for AT&T, and the "
        "source is in another format");
  }
  Alphabet added;
  extend_alphabet(options.alphabet, added);
  if (is_pattern && added.encoding() != Encoding::bytes) {
    throw Error("a pattern's alphabet is all 256 bytes, and --alphabet cannot add to it");
  }
}

Reader choose_reader(const ReadContext& context) {
  const std::string& format = context.options.format;
  if (format == pattern_format) {
    return read_pattern;
  }
  if (context.source.text().find_first_not_of(" \t\r\n") == std::string_view::npos) {
    throw context.source.error(context.source.text().substr(0, 0), "the source is empty");
  }
  const Reader reader = format.empty() ? recognise(context.source) : reader_named(format);
  if (reader == nullptr) {
    throw Error(fmt::format("unknown format {}; the formats are 2nfa, regex, jff, mata and att",
                            runtime::quoted_text(format)));
  }
  return reader;
}

}  // namespace

std::string read_source_file(const std::string& path) try {
  runtime::Input input(path);
  std::string bytes =
      input.size() > limits::source_bytes ? "" : input.read_all(limits::source_bytes);
  if (std::max<std::size_t>(input.size(), bytes.size()) > limits::source_bytes) {
    throw LimitError(fmt::format("{} is larger than the limit of {} for a source",
                                 runtime::printable(path), format_bytes(limits::source_bytes)));
  }
  return bytes;
} catch (const runtime::Failure& failure) {
  // The library throws one kind of exception.
  throw Error(failure.what(), failure.cause(), {path});
}

model::Automaton read_source(const ReadContext& context) {
  const Reader reader = choose_reader(context);
  check_options(context.options, reader);
  return reader(context);
}

}  // namespace boustro
