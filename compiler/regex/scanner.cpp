#include "regex/scanner.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "runtime/io/text.hpp"

namespace boustro::regex {
namespace {

Referents ecmascript_referents(std::string_view pattern) {
  Referents groups;
  bool in_brackets = false;
  for (std::size_t at = 0; at < pattern.size(); at += pattern[at] == '\\' ? 2U : 1U) {
    const std::string_view rest = pattern.substr(at);
    in_brackets = rest[0] == '[' || (in_brackets && rest[0] != ']');
    if (rest[0] == '(' && !in_brackets) {
      const bool is_named =
          rest.starts_with("(?<") && !rest.starts_with("(?<=") && !rest.starts_with("(?<!");
      groups.count += is_named || !rest.starts_with("(?") ? 1U : 0U;
      groups.have_names = groups.have_names || is_named;
    }
  }
  return groups;
}

}  // namespace

Scanner::Scanner(const ReadContext& context, std::string_view pattern, const Dialect& dialect)
    : context_(context), dialect_(dialect), rest_(pattern) {
  flags_.folds = context.options.ignore_case;
  flags_.multiline = dialect.is_multiline;
  flags_.dot_all = dialect.dot_reads_line_ends;
  if (dialect.reads_utf16 && !reads_bytes()) {
    context.source.require_utf8(pattern);
  }
  if (dialect.reads_utf16) {
    referents_ = ecmascript_referents(pattern);
  }
}

bool Scanner::is_one_of(std::size_t offset, std::string_view choices) const {
  return offset < rest_.size() && choices.find(rest_[offset]) != std::string_view::npos;
}

bool Scanner::take(std::string_view text) {
  const bool found = at(text);
  skip(found ? text.size() : 0);
  return found;
}

std::string_view Scanner::take_until(std::string_view closer, std::string_view start) {
  const std::size_t end = rest_.find(closer);
  if (end == std::string_view::npos) {
    throw error(since(start), fmt::format("this has no closing {}", closer));
  }
  const std::string_view inside = rest_.substr(0, end);
  skip(end + closer.size());
  return inside;
}

// A character of four bytes is two units. The first takes two bytes, and looks at the third.
Letter Scanner::take_surrogate() {
  const auto bits = [&](std::size_t offset, Letter mask) {
    return static_cast<unsigned char>(rest_[offset]) & mask;
  };
  const Letter unit = runtime::is_continuation(rest_[0])
                          ? 0xDC00 + (bits(0, 0x0F) << 6 | bits(1, 0x3F))
                          : 0xD7C0 + (bits(0, 7) << 8 | bits(1, 0x3F) << 2 | bits(2, 0x30) >> 4);
  skip(2);
  return unit;
}

Letter Scanner::take_character() {
  const auto lead = static_cast<unsigned char>(rest_[0]);
  if (lead < 0x80 || reads_bytes()) {
    skip(1);
    return lead;
  }
  if (dialect_.reads_utf16 && (lead >= 0xF0 || runtime::is_continuation(rest_[0]))) {
    return take_surrogate();
  }
  const std::optional<char32_t> code = runtime::first_character(rest_);
  if (!code) {
    throw error(rest_.substr(0, 1),
                fmt::format("the byte {} is not UTF-8", runtime::escape_byte(rest_[0])),
                "save the pattern as UTF-8, or pass --bytes to read pattern and words as bytes");
  }
  skip(runtime::utf8_length(*code));
  return *code;
}

LetterSet Scanner::everything() const {
  if (reads_bytes()) {
    return {0, 0xFF};
  }
  return {0, dialect_.reads_utf16 ? Letter{0xFFFF} : Letter{0x10FFFF}};
}

// PCRE's (*UCP) makes bytes Latin-1.
bool Scanner::knows_only_ascii() const {
  const bool has_ucp = flags_.repertoire == Repertoire::unicode && dialect_.has(Feature::verbs);
  return reads_bytes() && !dialect_.bytes_are_latin1 && !has_ucp;
}

Folding Scanner::folding(Folding usual) const {
  if (!flags_.folds || usual == Folding::none) {
    return Folding::none;
  }
  // Python's (?a) also limits cases to ASCII, and Ruby's does not.
  const bool is_ascii = knows_only_ascii() ||
                        (flags_.repertoire == Repertoire::ascii && usual == Folding::all_four_is);
  return is_ascii ? Folding::ascii : usual;
}

std::optional<LetterSet> Scanner::named_class(std::string_view name) const {
  ClassTable preferred;
  if (flags_.repertoire == Repertoire::ascii || knows_only_ascii()) {
    preferred = ascii_classes();
  } else if (flags_.repertoire == Repertoire::unicode) {
    preferred = dialect_.unicode_classes;
  }
  for (const ClassTable table : {preferred, dialect_.classes, ascii_classes()}) {
    if (const auto found = std::ranges::find(table, name, &NamedClass::name);
        found != table.end()) {
      return reads_bytes() ? unicode_set(found->set) : limited(*found);
    }
  }
  return std::nullopt;
}

LetterSet Scanner::limited(const NamedClass& named) const {
  const std::string_view name = named.name;
  const bool is_ascii = knows_only_ascii() || flags_.ascii_posix ||
                        (flags_.ascii_digits && (name == "d" || name == "digit")) ||
                        (flags_.ascii_spaces && (name == "s" || name == "space")) ||
                        (flags_.ascii_words && (name == "w" || name == "b" || name == "word"));
  const LetterSet& set = unicode_set(named.set);
  return is_ascii ? set & LetterSet(0, 0x7F) : set;
}

Error Scanner::not_regular(std::string_view where, const std::string& feature) const {
  return error(where, feature + " is not regular: no finite automaton can match it in general");
}

Error Scanner::unsupported(std::string_view where, const std::string& feature,
                           std::string_view remedy) const {
  return error(where, feature + " is not supported", remedy);
}

void Scanner::warn_of_other_dialect(std::string_view where, std::string_view reading,
                                    std::string_view remedy) const {
  // Whoever names the dialect has chosen its reading.
  if (dialect_.is_default() && context_.options.dialect.empty()) {
    warn(where, fmt::format("this is read as {}, as in RE2", reading), remedy);
  }
}

}  // namespace boustro::regex
