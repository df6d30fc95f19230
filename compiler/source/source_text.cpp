#include "source/source_text.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "runtime/io/text.hpp"

namespace boustro {
namespace {

using runtime::printable;

std::size_t count_characters(std::string_view text) {
  return text.size() -
         static_cast<std::size_t>(std::ranges::count_if(text, runtime::is_continuation));
}

std::string without_tabs(std::string_view text) {
  std::string spaced(text);
  std::ranges::replace(spaced, '\t', ' ');
  return printable(spaced);
}

// Sources start with ASCII, so a zero beside the first character gives UTF-16 away without a mark.
std::optional<runtime::Utf16Decoder> unmarked_utf16(std::string_view bytes) {
  const bool alternates = bytes.size() >= 4 && (bytes[0] == '\0') != (bytes[1] == '\0') &&
                          (bytes[0] == '\0') == (bytes[2] == '\0') &&
                          (bytes[1] == '\0') == (bytes[3] == '\0');
  return alternates ? std::optional(runtime::Utf16Decoder(bytes[0] == '\0')) : std::nullopt;
}

}  // namespace

SourceText SourceText::decode(std::string name, std::string bytes) {
  if (const char* const program = runtime::compressor_of(bytes)) {
    throw Error(fmt::format("{} {}", printable(name), runtime::describe_compressed(program)));
  }
  if (runtime::has_utf32_mark(bytes)) {
    throw Error(fmt::format("{} is in UTF-32; save it as UTF-8", printable(name)));
  }
  auto decoder = runtime::Utf16Decoder::for_mark(bytes);
  decoder = decoder ? decoder : unmarked_utf16(bytes);
  if (decoder) {
    bytes = decoder->decode(bytes);
    if (decoder->is_cut()) {
      throw Error(fmt::format("{} ends in the middle of a UTF-16 character", printable(name)));
    }
  }
  while (bytes.starts_with(runtime::utf8_mark)) {
    bytes.erase(0, runtime::utf8_mark.size());
  }
  return {std::move(name), std::move(bytes)};
}

std::size_t SourceText::line_length(std::string_view text) {
  const auto* const end = std::ranges::find_if(text, [](char c) { return c == '\n' || c == '\r'; });
  return static_cast<std::size_t>(end - text.begin());
}

std::string_view SourceText::text_before(std::string_view where) const {
  return text().substr(0, static_cast<std::size_t>(where.data() - text_.data()));
}

Position SourceText::position_of(std::string_view where) const {
  const std::string_view before = text_before(where);
  std::size_t line = first_line_;
  for (std::size_t at = 0; at < before.size(); ++at) {
    line += before[at] == '\n' || (before[at] == '\r' && text_[at + 1] != '\n') ? 1U : 0U;
  }
  return {name_, line, count_characters(before.substr(before.find_last_of("\r\n") + 1)) + 1};
}

// A long line is cut to the part around the caret.
std::string SourceText::excerpt(std::string_view where) const {
  constexpr std::size_t context = 60;
  std::string_view before = text_before(where);
  before.remove_prefix(before.find_last_of("\r\n") + 1);
  std::string_view after = text().substr(text_before(where).size());
  after = after.substr(0, line_length(after));
  const std::string lead = before.size() > context
                               ? "..." + without_tabs(before.substr(before.size() - context))
                               : without_tabs(before);
  const std::string_view marked = after.substr(0, std::min(where.size(), context));
  const std::size_t width = std::max<std::size_t>(count_characters(without_tabs(marked)), 1);
  return fmt::format("  {}{}{}\n  {}^{}", lead, without_tabs(after.substr(0, 2 * context)),
                     after.size() > 2 * context ? "..." : "",
                     std::string(count_characters(lead), ' '), std::string(width - 1, '~'));
}

std::string SourceText::diagnostic(std::string_view severity, std::string_view where,
                                   const std::string& cause, std::string_view remedy) const {
  const Position at = position_of(where);
  return fmt::format("{}:{}:{}: {}: {}\n{}{}{}", printable(name_), at.line, at.column, severity,
                     cause, excerpt(where), remedy.empty() ? "" : "\n  help: ", remedy);
}

Error SourceText::error(std::string_view where, const std::string& cause,
                        std::string_view remedy) const {
  return {diagnostic("error", where, cause, remedy), cause, position_of(where)};
}

void SourceText::require_utf8(std::string_view part) const {
  part.remove_prefix(runtime::utf8_prefix(part));
  if (!part.empty()) {
    throw error(part.substr(0, 1),
                fmt::format("the byte {} is not UTF-8", runtime::escape_byte(part[0])),
                "the file may be in a legacy code page; save it as UTF-8");
  }
}

void Warnings::add(const SourceText& source, std::string_view where, const std::string& cause,
                   std::string_view remedy) {
  // Finding a position reads the text from its start, so it is done only for warnings that show.
  add(count_ < most ? source.diagnostic("warning", where, cause, remedy) : std::string());
}

void Warnings::add(std::string diagnostic) {
  if (count_++ < most) {
    shown_.push_back(std::move(diagnostic));
  }
}

std::vector<std::string> Warnings::all() const {
  std::vector<std::string> lines = shown_;
  if (count_ > most) {
    lines.push_back(fmt::format("warning: {} more warnings are not shown", count_ - most));
  }
  return lines;
}

std::string_view trim_end(std::string_view text, std::string_view blanks) {
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

std::string_view trim(std::string_view text, std::string_view blanks) {
  return trim_end(text.substr(std::min(text.find_first_not_of(blanks), text.size())), blanks);
}

bool equals_ignoring_case(std::string_view a, std::string_view b) {
  return std::ranges::equal(a, b, {}, ascii_lower, ascii_lower);
}

bool is_sign_of_empty_word(std::string_view symbol) {
  return symbol == "ε" || symbol == "ϵ" || symbol == "λ" || symbol == "Λ" ||
         equals_ignoring_case(symbol, "eps") || equals_ignoring_case(symbol, "epsilon") ||
         symbol == "4294967295";
}

std::size_t blank_length(std::string_view text) {
  if (text.starts_with("\u00A0")) {
    return 2;
  }
  return !text.empty() && (runtime::is_blank(text[0]) || text[0] == '\f') ? 1 : 0;
}

}  // namespace boustro
