// The text of a source, decoded once for every reader, and diagnostics that point into it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "boustro/error.hpp"

namespace boustro {

class SourceText {
 public:
  // Takes the bytes as they are. They may be a part of a file, from its line `first_line` on.
  SourceText(std::string name, std::string text, std::size_t first_line = 1)
      : name_(std::move(name)), text_(std::move(text)), first_line_(first_line) {}
  // Takes a file's bytes: drops a byte-order mark, and turns UTF-16 into UTF-8.
  static SourceText decode(std::string name, std::string bytes);

  // Readers point into the text, so it must stay where it is.
  SourceText(const SourceText&) = delete;
  SourceText& operator=(const SourceText&) = delete;

  const std::string& name() const { return name_; }
  std::string_view text() const { return text_; }

  // Calls `visit` with each line, without its LF, CRLF or CR.
  template <class Visit>
  void for_each_line(Visit visit) const {
    for (std::string_view rest = text_; !rest.empty();) {
      const std::string_view line = rest.substr(0, line_length(rest));
      visit(line);
      rest.remove_prefix(line.size());
      rest.remove_prefix(rest.starts_with("\r\n") ? 2 : std::min<std::size_t>(rest.size(), 1));
    }
  }

  // `where` is a part of text(), which gets the caret.
  Error error(std::string_view where, const std::string& cause, std::string_view remedy = {}) const;
  std::string diagnostic(std::string_view severity, std::string_view where,
                         const std::string& cause, std::string_view remedy) const;

  // Refuses text that is not UTF-8, as a name or letter in a legacy code page would be misread.
  void require_utf8(std::string_view part) const;

 private:
  static std::size_t line_length(std::string_view text);
  std::string_view text_before(std::string_view where) const;
  Position position_of(std::string_view where) const;
  std::string excerpt(std::string_view where) const;

  std::string name_;
  std::string text_;
  std::size_t first_line_;
};

// Collects warnings up to a number that a person would read.
class Warnings {
 public:
  void add(const SourceText& source, std::string_view where, const std::string& cause,
           std::string_view remedy = {});
  void add(std::string diagnostic);
  std::vector<std::string> all() const;

 private:
  static constexpr std::size_t most = 20;
  std::vector<std::string> shown_;
  std::size_t count_ = 0;
};

inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

// Those of <cctype> follow the locale, which is the host program's to choose.
constexpr char ascii_lower(char c) {
  return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}
constexpr bool is_ascii_letter(char c) {
  return ascii_lower(c) >= 'a' && ascii_lower(c) <= 'z';
}
constexpr bool is_ascii_digit(char c) {
  return c >= '0' && c <= '9';
}
constexpr bool is_ascii_alnum(char c) {
  return is_ascii_letter(c) || is_ascii_digit(c);
}

// The text without these characters at its end, and at both ends.
std::string_view trim_end(std::string_view text, std::string_view blanks);
std::string_view trim(std::string_view text, std::string_view blanks);

bool equals_ignoring_case(std::string_view a, std::string_view b);

// ε, λ and the like, which the formats read as letters. Mata prints its own as 2³² − 1.
bool is_sign_of_empty_word(std::string_view symbol);

// The length of the blank that the text starts with, or 0. No-break spaces come with pasted text.
std::size_t blank_length(std::string_view text);

}  // namespace boustro
